import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import { Machine } from './machine.js';
import { StoredTerms } from './stored-terms.js';
import { User } from './user.js';

/** Never deleted. */
@Entity('permission_records')
@Index('permission_records_user', ['userId', 'machineId'])
@Index('permission_records_machine', ['machineId', 'level'])
@Index('permission_records_current', ['machineId', 'spent', 'level', 'endsAt'])
@Index('permission_records_grantor', ['grantorId'])
@Index('permission_records_left', ['leftGroupId'])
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

  /** The manager who gave it, or who last lengthened or raised it. */
  @Column('int', { nullable: true })
  grantorId!: number | null;

  /** In force only where it gives more than the records beneath it. */
  @Column('boolean', { default: false })
  additive!: boolean;

  /** Its level 5 is the user's own doing, and so no revocation. */
  @Column('boolean', { default: false })
  givenUp!: boolean;

  /** The level that it had when the user last gave it up. */
  @Column('int', { nullable: true })
  levelGivenUp!: number | null;

  /** A manager granted it to lower the user for its window, and no later grant has lifted that. */
  @Column('boolean', { default: false })
  demotes!: boolean;

  /** It is used up, or a newer record hides it at all times. Searches for current access pass it over. */
  @Column('boolean', { default: false })
  spent!: boolean;

  /** The group that gave it. Null also if it went on giving access when its machine left the group. */
  @Column('int', { nullable: true })
  groupId!: number | null;

  /** The group that gave it, while its machine is out of that group. */
  @Column('int', { nullable: true })
  leftGroupId!: number | null;

  /** The `group_members` row that owns this record. */
  @Column('int', { nullable: true })
  memberId!: number | null;

  /** JSON: what a manager set on this one record of a group. See `permissions/groups/by-hand.ts`. */
  @Column('text', { nullable: true })
  byHand!: string | null;

  /** A spreadsheet made it, and so may edit it. */
  @Column('boolean', { default: false })
  imported!: boolean;

  /** The user gave up everything at this machine, so this record no longer keeps it among their keys. */
  @Column('boolean', { default: false })
  dismissed!: boolean;
}
