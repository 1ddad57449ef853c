import { SECOND } from './duration.js';

/** For each address of a dual-stack host. Node's own 250 ms is too short for a distant one. */
export const CONNECT_TIMEOUT = 2 * SECOND;
