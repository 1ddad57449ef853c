import { Counter, Histogram } from 'prom-client';

export const requestCount = new Counter({
  name: 'latchkey_http_requests_total',
  help: 'Requests, by route and outcome (success or an ErrorCode).',
  labelNames: ['route', 'outcome'],
});

export const requestDuration = new Histogram({
  name: 'latchkey_http_request_duration_seconds',
  help: 'Time from the start of a request to its answer.',
  labelNames: ['route'],
  buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5],
});

export const deliveryCount = new Counter({
  name: 'latchkey_deliveries_total',
  help: 'Delivery attempts, by channel and outcome.',
  labelNames: ['channel', 'outcome'],
});

export const queryCount = new Counter({
  name: 'latchkey_database_queries_total',
  help: 'Statements sent to the database.',
});

export const droppedLogLines = new Counter({
  name: 'latchkey_log_lines_dropped_total',
  help: 'Log lines that standard output did not take.',
});

export const redisErrors = new Counter({
  name: 'latchkey_redis_errors_total',
  help: 'Redis commands and connections that failed.',
});

export const writeFailures = new Counter({
  name: 'latchkey_database_write_failures_total',
  help: 'Changes that the database did not take, by cause: no_space, unavailable or conflict.',
  labelNames: ['cause'],
});
