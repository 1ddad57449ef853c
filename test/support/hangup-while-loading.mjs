// Preloaded into a command. It sends itself SIGHUP while Node loads the library that reads the arguments.
import { register } from 'node:module';
import { isMainThread } from 'node:worker_threads';

// Node loads this file once more, on the thread that runs the hook.
if (isMainThread) register(import.meta.url);

export function resolve(specifier, context, next) {
  if (specifier === 'commander') process.kill(process.pid, 'SIGHUP');
  return next(specifier, context);
}
