import 'reflect-metadata';
import type { Logger } from 'typeorm';
import { queryCount } from '../telemetry/metrics.js';
import { ENTITIES } from './entities/index.js';
import { MIGRATIONS } from './migrations/index.js';

const ignore = (): void => undefined;

/** Prints nothing, because a statement's values may be secrets. */
const logger: Logger = {
  logQuery: () => {
    queryCount.inc();
  },
  logQueryError: ignore,
  logQuerySlow: ignore,
  logSchemaBuild: ignore,
  logMigration: ignore,
  log: ignore,
};

export const ORM_OPTIONS = { entities: ENTITIES, migrations: MIGRATIONS, logger };
