import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { Machine } from './machine.js';
import { User } from './user.js';

/** What a manager's last import said about a machine. */
@Entity('imported_machines')
export class ImportedMachine {
  @PrimaryColumn('int')
  @ForeignKey(() => User)
  importerId!: number;

  @PrimaryColumn('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  /** JSON, with keyed digests for passcodes. Null if the import may have been by 1.1.0, which did not store them. */
  @Column('text', { nullable: true })
  cells!: string | null;
}
