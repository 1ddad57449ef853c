import { parentPort } from 'node:worker_threads';
import { readFeed, type ReadRequest } from './read-feed.js';

parentPort?.on('message', (request: ReadRequest) => {
  parentPort?.postMessage(readFeed(request));
});
