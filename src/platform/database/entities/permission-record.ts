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

  /** The application whose approval made this record. */
  @Column('int', { nullable: true })
  applicationId!: number | null;

  /** In force only where it gives more than the records beneath it. */
  @Column('boolean', { default: false })
  additive!: boolean;

  /** Its level 5 is the user's own doing, and so no revocation. */
  @Column('boolean', { default: false })
  givenUp!: boolean;

  /** The level that it had when the user last gave it up. */
  @Column('int', { nullable: true })
  levelGivenUp!: number | null;

  /** Where a manager set its level 5 or 6 beneath newer grants, the newest of those. It came before the revocation. */
  @Column('int', { nullable: true })
  revokedAfterId!: number | null;

  @Column('int', { nullable: true })
  groupId!: number | null;

  /** The stay in that group which edits of the group reach it through. Null once the group has ended it. */
  @Column('int', { nullable: true })
  memberId!: number | null;

  /** Where a manager demoted the user, the strongest level that a group's edit or an import may give it. */
  @Column('int', { nullable: true })
  levelHeld!: number | null;

  /** A spreadsheet made it, and so may edit it. */
  @Column('boolean', { default: false })
  imported!: boolean;
}
