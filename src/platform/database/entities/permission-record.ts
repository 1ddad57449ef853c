import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import { Machine } from './machine.js';
import { StoredTerms } from './stored-terms.js';
import { User } from './user.js';

/** Never deleted. */
@Entity('permission_records')
@Index('permission_records_user', ['userId', 'machineId'])
@Index('permission_records_machine', ['machineId', 'level'])
export class PermissionRecord extends StoredTerms {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => User)
  userId!: number;

  @Column('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  @Column('int', { default: 0 })
  usesTaken!: number;

  /** The approval that last made or topped up this record, until a manager edits it. */
  @Column('int', { nullable: true })
  applicationId!: number | null;
}
