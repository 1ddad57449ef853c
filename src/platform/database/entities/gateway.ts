import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';
import { User } from './user.js';

/** The program beside an owner's locks. Together, an owner's rows are the lock for all of their devices and PINs. */
@Entity('gateways')
@Index('gateways_owner', ['ownerId'])
@Index('gateways_key', ['keyDigest'], { unique: true })
export class Gateway {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => User)
  ownerId!: number;

  @Column('varchar', { length: 255 })
  name!: string;

  /** Null once its key was ended. */
  @Column('varchar', { length: 64, nullable: true })
  keyDigest!: string | null;

  /** Rises with everything that a waiting request may be waiting for. Other processes watch it. */
  @Column('bigint')
  revision!: number;

  @Column('bigint')
  createdAt!: Instant;
}
