import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { DeviceKind, RemoteOpen, UseNotification } from '../../../generated/models.js';
import type { Cents } from '../../values/money.js';
import type { Instant } from '../../values/time-zone.js';
import { User } from './user.js';

/** How long the operator can bring a deleted machine back. */
export const RESTORABLE_DAYS = 30;

@Entity('machines')
@Index('machines_mac', ['macKey'], { unique: true })
@Index('machines_passcode_alert', ['passcodeAlertAt'])
@Index('machines_added', ['addedById', 'deletedAt'])
@Index('machines_owner', ['ownerId'])
export class Machine {
  @PrimaryGeneratedColumn()
  id!: number;

  /** As it was spelled when added. */
  @Column('varchar', { length: 255 })
  mac!: string;

  /** Null once deleted, so the MAC can be added again. */
  @Column('varchar', { length: 255, nullable: true })
  macKey!: string | null;

  @Column('varchar', { length: 255 })
  name!: string;

  @Column('int')
  type!: number;

  @Column('bigint')
  moneyCents!: Cents;

  /** Sealed, like `userPass`. */
  @Column('varchar', { length: 600 })
  adminPass!: string;

  @Column('varchar', { length: 600 })
  userPass!: string;

  /** Null only for an imported machine that had no record. */
  @Column('int', { nullable: true })
  @ForeignKey(() => User)
  ownerId!: number | null;

  /** Null follows the TIME_ZONE setting. */
  @Column('varchar', { length: 64, nullable: true })
  timeZone!: string | null;

  @Column('bigint', { nullable: true })
  deletedAt!: Instant | null;

  /** From when someone knows a passcode that they may not have. */
  @Column('bigint', { nullable: true })
  passcodeDueAt!: Instant | null;

  /** When to tell the managers so; null once they are told. */
  @Column('bigint', { nullable: true })
  passcodeAlertAt!: Instant | null;

  @Column('bigint', { default: 0 })
  hourlyRateCents!: Cents;

  @Column('int', { default: 720 })
  maxUseMinutes!: number;

  /** 0 allows no reservations. */
  @Column('int', { default: 0 })
  maxReserveMinutes!: number;

  @Column('int', { default: 3 })
  maxReservations!: number;

  /** The latest end of its holds, or 0. Once that has passed, a lookup does not read them. */
  @Column('bigint', { default: 0 })
  heldUntil!: Instant;

  @Column('varchar', { length: 16, default: 'unauthorized' })
  notifyOfUse!: UseNotification;

  /** Null follows the PASSCODE_LEAD_MINUTES setting. */
  @Column('int', { nullable: true })
  passcodeLeadMinutes!: number | null;

  /** Of the linked device. It stands here too, so that a machine without one costs no further query. */
  @Column('varchar', { length: 16, nullable: true })
  deviceKind!: DeviceKind | null;

  @Column('varchar', { length: 16, nullable: true })
  remoteOpen!: RemoteOpen | null;

  /** It counts against this user's MACHINES_PER_USER, whoever owns it now. Null for one from the 2016 server. */
  @Column('int', { nullable: true })
  addedById!: number | null;
}
