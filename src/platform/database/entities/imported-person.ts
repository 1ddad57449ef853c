import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { Invitation } from './invitation.js';
import { User } from './user.js';

/** Whom a phone or an address means in one manager's spreadsheets: a user, or whoever accepts an invitation. */
@Entity('imported_people')
@Index('imported_people_user', ['userId'])
export class ImportedPerson {
  @PrimaryColumn('int')
  @ForeignKey(() => User)
  importerId!: number;

  /** A digest, since it outlives the account. It is not keyed, so that it also outlives a change of key. */
  @PrimaryColumn('varchar', { length: 64 })
  identityDigest!: string;

  /** The same kind of digest, of the e-mail address that stood beside the phone. A revocation finds the row by it too. */
  @Column('varchar', { length: 64, nullable: true })
  emailDigest!: string | null;

  @Column('int', { nullable: true })
  @ForeignKey(() => User)
  userId!: number | null;

  @Column('int', { nullable: true })
  @ForeignKey(() => Invitation)
  invitationId!: number | null;
}
