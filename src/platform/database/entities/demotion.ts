import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { Machine } from './machine.js';
import { User } from './user.js';

/** A manager lowered this user's records on this machine, and no grant has lifted that since. */
@Entity('demotions')
export class Demotion {
  @PrimaryColumn('int')
  @ForeignKey(() => User)
  userId!: number;

  @PrimaryColumn('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  /** 5 after a revocation. */
  @Column('int')
  level!: number;

  /** The user's newest record there at the time, or 0. Newer ones came after the demotion. */
  @Column('int')
  lastRecordId!: number;

  /** It came with the machine's change of owner. */
  @Column('boolean', { default: false })
  byTransfer!: boolean;
}
