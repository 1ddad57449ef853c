import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { ApiKeyScope } from '../../../generated/models.js';
import type { Instant } from '../../values/time-zone.js';
import { User } from './user.js';

@Entity('api_keys')
@Index('api_keys_user', ['userId'])
@Index('api_keys_digest', ['digest'], { unique: true })
export class ApiKey {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => User)
  userId!: number;

  @Column('varchar', { length: 255 })
  name!: string;

  @Column('varchar', { length: 16 })
  scope!: ApiKeyScope;

  @Column('varchar', { length: 64 })
  digest!: string;

  @Column('bigint')
  createdAt!: Instant;

  @Column('bigint', { nullable: true })
  expiresAt!: Instant | null;

  @Column('bigint', { nullable: true })
  lastUsedAt!: Instant | null;
}
