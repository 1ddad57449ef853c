import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';
import { User } from './user.js';

/** Not named `groups`, which MySQL 8 reserves. */
@Entity('access_groups')
@Index('access_groups_creator', ['creatorId'])
export class Group {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => User)
  creatorId!: number;

  @Column('varchar', { length: 255 })
  name!: string;

  @Column('int')
  level!: number;

  /** From `encodeSchedule`. */
  @Column('text', { nullable: true })
  schedule!: string | null;

  /** Counts the changes to its level and schedule. */
  @Column('int', { default: 0 })
  revision!: number;

  @Column('bigint', { nullable: true })
  deletedAt!: Instant | null;
}
