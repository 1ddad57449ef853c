#!/usr/bin/env node
import { catchHangups } from '../app/hangups.js';

// Static imports are loaded before the first line runs, and a SIGHUP meanwhile would kill a server that is starting.
catchHangups();
const { runProgram } = await import('./program.js');
const exitCode = await runProgram();
// Open connections would keep the process alive. Everything is committed by now.
process.stdout.write('', () => process.exit(exitCode));
