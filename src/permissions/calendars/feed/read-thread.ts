// The thread that `FeedReader` starts.
import { parentPort } from 'node:worker_threads';
import { readFeed, type ReadRequest } from './read-feed.js';

export type ReadResult = ReturnType<typeof readFeed>;

parentPort?.on('message', (request: ReadRequest) => {
  parentPort?.postMessage(readFeed(request));
});
