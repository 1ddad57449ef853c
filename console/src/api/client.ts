import { Latchkey } from 'latchkey-sdk';
import { language } from '../texts/language';
import { noteServerTime } from './clock';

export const WEB_HEADER = { 'X-Latchkey-Web': '1' };

/** The API stands beside the console, also under a proxy's path. */
export const SERVER_URL = new URL('..', document.baseURI).href;

export const api = new Latchkey({
  baseUrl: SERVER_URL,
  // Someone is watching, and can press the button again.
  retries: 1,
  timeoutMs: 60_000,
  fetch: async (input, init) => {
    const request = new Request(input, init);
    for (const [name, value] of Object.entries({ ...WEB_HEADER, 'Accept-Language': language() }))
      request.headers.set(name, value);
    const askedAt = Date.now();
    const response = await fetch(request);
    noteServerTime(response, askedAt);
    return response;
  },
});

export const ALL_DOORS = [{ Mac: 'All' }];

export const doorsOrAll = (mac: string): { Mac: string }[] => (mac ? [{ Mac: mac }] : ALL_DOORS);

export const refsOf = (macs: string[]): { Mac: string }[] => macs.map((Mac) => ({ Mac }));

/** What was typed into a field that takes either. */
export const phoneOrEmail = (text: string): { Phone: string } | { Email: string } =>
  /[@＠]/.test(text) ? { Email: text.normalize('NFKC') } : { Phone: text };
