import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';

/** A user with this row keeps their digits across a gap in their access, and may ask for certain ones. Passes write it. */
@Entity('pin_wishes')
@Index('pin_wishes_user', ['userId'], { unique: true })
export class PinWish {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  userId!: number;

  /** Sealed, for the locks with PINs of their length. Empty if any will do. */
  @Column('varchar', { length: 100 })
  digits!: string;

  /** The user has other digits than they asked for or were given at first. */
  @Column('boolean')
  missed!: boolean;
}
