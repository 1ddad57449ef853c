import { Entity, ForeignKey, PrimaryColumn } from 'typeorm';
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
}
