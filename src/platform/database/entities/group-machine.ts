import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';
import { Group } from './group.js';
import { Machine } from './machine.js';

/** A machine of a group. */
@Entity('group_machines')
@Index('group_machines_machine', ['machineId'])
@Index('group_machines_leaving', ['leavesAt'])
export class GroupMachine {
  @PrimaryColumn('int')
  @ForeignKey(() => Group)
  groupId!: number;

  @PrimaryColumn('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  /** Its place in the group's `MacList`. */
  @Column('int')
  place!: number;

  /** When the group's creator stops managing it. */
  @Column('bigint', { nullable: true })
  leavesAt!: Instant | null;

  /** The newest invitation when it joined the group. */
  @Column('int')
  lastInvitationId!: number;
}
