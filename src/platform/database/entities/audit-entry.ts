import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Via } from '../../../generated/models.js';
import type { Instant } from '../../values/time-zone.js';
import { Machine } from './machine.js';

/** Names people by id only. The one free text about a person is an adjustment's reason. */
@Entity('audit_entries')
@Index('audit_entries_machine', ['machineId', 'id'])
@Index('audit_entries_period', ['machineId', 'createdAt'])
@Index('audit_entries_user', ['userId', 'createdAt'])
@Index('audit_entries_former', ['formerOwnerId'])
@Index('audit_entries_actor', ['actorId'])
export class AuditEntry {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  /** Null is the operator. */
  @Column('int', { nullable: true })
  actorId!: number | null;

  @Column('int', { nullable: true })
  userId!: number | null;

  /** Of a deletion or a transfer: who owned the machine until then, and may still read this entry. */
  @Column('int', { nullable: true })
  formerOwnerId!: number | null;

  @Column('varchar', { length: 40 })
  action!: string;

  @Column('bigint')
  createdAt!: Instant;

  @Column('text', { nullable: true })
  stateBefore!: string | null;

  @Column('text', { nullable: true })
  stateAfter!: string | null;

  /** Null for the operator, if the actor made no call, and for entries from before it was stored. */
  @Column('varchar', { length: 8, nullable: true })
  via!: Via | null;

  @Column('varchar', { length: 255, nullable: true })
  keyName!: string | null;
}
