// Preloaded into a server or a gateway. Both of its clocks run ahead by the milliseconds in the file TEST_CLOCK.
const { readFileSync } = require('node:fs');

for (const clock of [Date, performance]) {
  const now = clock.now.bind(clock);
  clock.now = () => now() + Number(readFileSync(process.env.TEST_CLOCK, 'utf8'));
}
