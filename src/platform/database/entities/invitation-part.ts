import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';
import { Group } from './group.js';
import { Invitation } from './invitation.js';
import { Machine } from './machine.js';

/** A group or a machine that an invitation offers. */
@Entity('invitation_parts')
@Index('invitation_parts_invitation', ['invitationId'])
@Index('invitation_parts_group', ['groupId'])
@Index('invitation_parts_machine', ['machineId'])
export class InvitationPart {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => Invitation)
  invitationId!: number;

  @Column('int', { nullable: true })
  @ForeignKey(() => Group)
  groupId!: number | null;

  @Column('int', { nullable: true })
  @ForeignKey(() => Machine)
  machineId!: number | null;

  /** Null for a group, which has its own. */
  @Column('int', { nullable: true })
  level!: number | null;

  @Column('bigint', { nullable: true })
  startsAt!: Instant | null;

  @Column('bigint', { nullable: true })
  endsAt!: Instant | null;
}
