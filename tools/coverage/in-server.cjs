// Every file of the counted build imports this, so a process saves its counts wherever it starts.
const { parentPort } = require('node:worker_threads');
const saveCounts = require('./save-counts.cjs');

if (parentPort) {
  // A thread is ended without notice, so it saves before each answer.
  const answer = parentPort.postMessage.bind(parentPort);
  parentPort.postMessage = (...message) => {
    saveCounts();
    answer(...message);
  };
} else {
  process.on('exit', saveCounts);
  // The tests send this in place of SIGKILL. An orderly stop could wait long for a stand-in that never answers.
  process.on('SIGUSR2', () => process.exit(1));
}
