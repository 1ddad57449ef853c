import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { Machine } from './machine.js';
import { User } from './user.js';

/** A user's last revocation on a machine. */
@Entity('revocations')
export class Revocation {
  @PrimaryColumn('int')
  @ForeignKey(() => User)
  userId!: number;

  @PrimaryColumn('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  /** This invitation and older ones no longer admit the user. An id, since clocks can tie or disagree. */
  @Column('int')
  lastInvitationId!: number;
}
