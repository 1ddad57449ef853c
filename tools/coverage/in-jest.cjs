/* global afterAll */
// Each test file has a sandbox, and so counters, of its own.
afterAll(require('./save-counts.cjs'));
