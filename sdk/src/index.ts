export { LatchkeyError } from './error.js';
export type { Push } from './generated/contract.gen.js';
export type * from './generated/types.gen.js';
export { Latchkey, type LatchkeyOptions } from './latchkey.js';
export { pages } from './pages.js';
export { type AnsweredReport, ReportQueue, type ReportQueueOptions } from './report-queue.js';
export type { QueuedReport, ReportStorage } from './saved-reports.js';
export { wxFetch, type WxRequest } from './wx.js';
