import { Column, Entity, Index, PrimaryColumn } from 'typeorm';

@Entity('calendar_doors')
@Index('calendar_doors_machine', ['machineId', 'calendarId'])
export class CalendarDoor {
  @PrimaryColumn('int')
  calendarId!: number;

  @PrimaryColumn('int')
  machineId!: number;

  /** The first one's clock is the calendar's. */
  @Column('int')
  position!: number;
}
