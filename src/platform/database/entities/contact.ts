import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';
import { Machine } from './machine.js';
import { User } from './user.js';

/** The user's phone and e-mail may be shown to this machine's managers. */
@Entity('contacts')
export class Contact {
  @PrimaryColumn('int')
  @ForeignKey(() => User)
  userId!: number;

  @PrimaryColumn('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  /** When the managers were last told of this user's use. */
  @Column('bigint', { nullable: true })
  useNotifiedAt!: Instant | null;
}
