import { Injectable } from '@nestjs/common';
import type { HealthHandler } from '../generated/routes/health.js';
import { Database } from '../platform/database/database.js';

@Injectable()
export class HealthService implements HealthHandler {
  constructor(private readonly database: Database) {}

  checkLive(): Promise<void> {
    return Promise.resolve();
  }

  async checkReady(): Promise<void> {
    await this.database.rows('SELECT name FROM server_facts LIMIT 1');
  }
}
