import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import { Group } from './group.js';
import { Machine } from './machine.js';
import { User } from './user.js';

/** What a manager's last import said about one person on one group or machine. */
@Entity('imported_doors')
@Index('imported_doors_person', ['importerId', 'identityDigest'])
export class ImportedDoor {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => User)
  importerId!: number;

  /** As in `imported_people`. */
  @Column('varchar', { length: 64 })
  identityDigest!: string;

  @Column('int', { nullable: true })
  @ForeignKey(() => Group)
  groupId!: number | null;

  @Column('int', { nullable: true })
  @ForeignKey(() => Machine)
  machineId!: number | null;

  /** The level, start and end as JSON. Null if the import may have been by 1.1.0, which did not store them. */
  @Column('text', { nullable: true })
  cells!: string | null;

  /** False while the person has had all of it from somewhere else, which `Replace` then leaves alone. */
  @Column('boolean')
  gave!: boolean;
}
