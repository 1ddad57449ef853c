// Preloaded into a backup. It keeps its draft until its standard input ends.
const files = require('node:fs/promises');
const { syncBuiltinESMExports } = require('node:module');
const { text } = require('node:stream/consumers');

const { rename } = files;
files.rename = (...paths) => text(process.stdin).then(() => rename(...paths));
syncBuiltinESMExports();
