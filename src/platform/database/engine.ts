import type { DataSource, EntityManager, QueryRunner } from 'typeorm';

export type Value = string | number | null;

export interface Written {
  affected: number;
  insertId: number;
}

/** Sends SQL. `reusable` statements are worth preparing. */
export interface Link {
  readonly orm: EntityManager;
  query(sql: string, values: Value[], reusable: boolean): Promise<unknown[]>;
  execute(sql: string, values: Value[], reusable: boolean): Promise<Written>;
}

/** The few pieces of SQL that the two engines spell differently. */
export interface Dialect {
  /** Ends a SELECT that locks its rows. Empty on SQLite, where a writer holds the whole database. */
  forUpdate: string;
  forShare: string;
  /** As `forShare`, but it leaves out the rows that it would have to wait for. */
  forShareIfFree: string;
  /** Follows a table's name. */
  useIndex(name: string): string;
  /** Makes an explicit id of 0 mean 0 rather than the next id, where it would not. */
  keepZeroIds?(isOn: boolean): string;
  /** Lists the database's own tables as `name`. */
  listTables: string;
}

/** `conflict` goes away when the transaction runs again. */
export type Fault = 'duplicate' | 'conflict' | 'unavailable' | 'no_space' | 'other';

export interface Snapshot extends Pick<Link, 'query'> {
  stream(sql: string): AsyncIterable<Value[]> | Iterable<Value[]>;
}

/**
 * Whether a transaction may pass those that wait for SQLite's one writer. It is asked only if the
 * transaction has to wait, and it reads what is committed.
 */
export type GoesFirst = () => Promise<boolean>;

export interface Engine {
  readonly dataSource: DataSource;
  readonly dialect: Dialect;
  /** Sees only what is committed. */
  readonly reader: Link;
  /** One statement that commits by itself. */
  execute: Link['execute'];
  /** A read that may go through very many rows. Other requests go on meanwhile. */
  scan: Link['query'];
  /** Commits when `work` returns, and rolls back when it throws. */
  transaction<T>(work: (link: Link) => Promise<T>, goesFirst?: GoesFirst): Promise<T>;
  /** Runs `work` while no other process changes the schema. */
  withSchemaLock<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T>;
  /** Reads the database as of one moment, without holding up writers. */
  snapshot<T>(work: (snapshot: Snapshot) => Promise<T>): Promise<T>;
  /** Marks this process as a server, which must have the primary. A command may read a replica. */
  startServing(): Promise<void>;
  /** Runs one transaction unless a server is running, and keeps one from starting meanwhile. Only `checkpoint` may follow. */
  withoutServers(work: (link: Link) => Promise<void>): Promise<boolean>;
  /** Leaves all that is committed, and nothing that was deleted, in the database's own file. False if a reader is in the way. */
  checkpoint(): Promise<boolean>;
  faultOf(error: unknown): Fault;
  close(): Promise<void>;
}

/** TypeORM copies the driver's `code` onto its own errors. */
export const codeOf = (error: unknown): string =>
  typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : '';
