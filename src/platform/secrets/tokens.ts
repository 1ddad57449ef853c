import { hash, randomBytes } from 'node:crypto';

export const randomHex = (bytes: number): string => randomBytes(bytes).toString('hex');

/** How a random token is stored. */
export const digest = (text: string): string => hash('sha256', text);

/** Tells a key from a session's token, for the server and for secret scanners. */
export const API_KEY_PREFIX = 'lk_';

export const GATEWAY_KEY_PREFIX = 'lkg_';

export const PASS_CODE_PREFIX = 'lkp_';
