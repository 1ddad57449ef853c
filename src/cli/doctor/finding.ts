/** A check that finds a fault throws. */
export interface Finding {
  state: 'ok' | 'off' | 'warn';
  detail: string;
}

export const ok = (detail: string): Finding => ({ state: 'ok', detail });
export const off = (detail: string): Finding => ({ state: 'off', detail });
export const warn = (detail: string): Finding => ({ state: 'warn', detail });
