import { Column, Entity, Index, PrimaryColumn } from 'typeorm';

@Entity('pass_doors')
@Index('pass_doors_machine', ['machineId', 'passId'])
export class PassDoor {
  @PrimaryColumn('int')
  passId!: number;

  @PrimaryColumn('int')
  machineId!: number;

  /** The first one's clock is the pass's. */
  @Column('int')
  position!: number;
}
