import { Entity, PrimaryColumn } from 'typeorm';

/** Reference data, on a connection of its own, where no foreign key could reach it. */
@Entity('countries')
export class Country {
  @PrimaryColumn('text')
  code!: string;
}
