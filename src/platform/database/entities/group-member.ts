import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';
import { Group } from './group.js';
import { User } from './user.js';

/** One membership of a group. Joining again makes another row. */
@Entity('group_members')
@Index('group_members_group', ['groupId', 'leftAt'])
@Index('group_members_user', ['userId', 'groupId'])
export class GroupMember {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => Group)
  groupId!: number;

  @Column('int')
  @ForeignKey(() => User)
  userId!: number;

  @Column('bigint', { nullable: true })
  startsAt!: Instant | null;

  @Column('bigint', { nullable: true })
  endsAt!: Instant | null;

  /** They were added by phone or joined by themselves, so the managers of the group's machines may see their phone. */
  @Column('boolean')
  sharesContact!: boolean;

  @Column('bigint', { nullable: true })
  leftAt!: Instant | null;

  /** Once they are removed, the group's invitations up to this one no longer admit them. */
  @Column('int')
  lastInvitationId!: number;
}
