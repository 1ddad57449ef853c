import { Latchkey, LatchkeyError } from 'latchkey-sdk';
import { codeOf } from '../log.js';
import type { Settings } from '../settings.js';
import { leanFetch } from './lean-fetch.js';

/** The gateway retries by itself, each time with what is true then. */
export const clientFor = ({ serverUrl, key }: Settings, timeoutMs: number): Latchkey =>
  new Latchkey({ baseUrl: serverUrl, token: key, language: 'en', retries: 0, timeoutMs, fetch: leanFetch });

export function describeFailure(error: unknown): string {
  if (!(error instanceof LatchkeyError))
    return `The server cannot be reached at LATCHKEY_URL (${codeOf(error)}).`;
  if (error.ErrorCode === 'invalid_token')
    return 'The server refuses GATEWAY_KEY. Give this gateway a new key in the console.';
  if (error.ErrorCode === undefined || error.ErrorCode === 'route_not_found')
    return `LATCHKEY_URL does not lead to a Latchkey server that takes gateways (HTTP ${error.status}).`;
  return `The server refuses: ${error.message}`;
}
