import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What the database knows about itself, such as which key its secrets need. */
@Entity('server_facts')
export class ServerMetadata {
  @PrimaryColumn('varchar', { length: 40 })
  name!: string;

  @Column('varchar', { length: 255 })
  value!: string;
}
