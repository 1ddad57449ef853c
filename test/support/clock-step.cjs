// Preloaded into a server. SIGUSR2 steps its clock back by three hours.
const { now } = Date;
let step = 0;
Date.now = () => now() - step;
process.on('SIGUSR2', () => (step += 3 * 3_600_000));
