// Plain CommonJS, because both the built server and Jest's sandbox load it.
const { randomUUID } = require('node:crypto');
const { renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

const FILE = join(__dirname, '../../coverage/counts', randomUUID());

/** Writes all that this thread or test file has counted so far, in place of what it wrote before. */
module.exports = function saveCounts() {
  // The file gets its name only when it is whole, since a test may kill the process at any moment.
  writeFileSync(FILE, JSON.stringify(globalThis.__coverage__ ?? {}));
  renameSync(FILE, `${FILE}.json`);
};
