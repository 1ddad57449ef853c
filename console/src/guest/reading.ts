// What the server says about a pass, read with the pass's own code.
import { createPassClient, type MyPass, type MyPin, type PassClient, type UserAccess } from 'latchkey-sdk';
import { allPages } from '../api/all-pages';
import { noteServerTime, serverNow } from '../api/clock';
import { isCurrencyKnown, setCurrency } from '../words/currency';

export interface Reading {
  pass: MyPass;
  /** In the pass's order. A door that was taken out of the pass is left out. */
  doors: UserAccess[];
  pins: MyPin[];
  readAt: number;
}

export const apiFor = (code: string): PassClient =>
  createPassClient({
    baseUrl: new URL('..', document.baseURI).href,
    token: code,
    retries: 1,
    fetch: async (input, init) => {
      const askedAt = Date.now();
      // Someone may be logged in to the console in this browser, and their cookie is no part of a pass.
      const response = await fetch(input, { ...init, credentials: 'omit' });
      noteServerTime(response, askedAt);
      return response;
    },
  });

export async function read(api: PassClient): Promise<Reading> {
  const [{ Pass: pass }, held, { Pins: pins }] = await Promise.all([
    api.getMyPass({ body: {} }),
    allPages(
      (body) => api.listUserAccess({ body }),
      ({ Machines }) => Machines,
    ),
    api.listMyPins({ body: { MacList: [{ Mac: 'All' }] } }),
  ]);
  const doors = pass.macs.flatMap((mac) => held.find(({ Machine }) => Machine.macAddress === mac) ?? []);
  // Most passes show no amount, and need not wait for this.
  if (!isCurrencyKnown() && doors.some(({ Machine }) => Machine.hourlyRate > 0))
    setCurrency((await api.getServerInfo({ body: {} })).Server.currency);
  return { pass, doors, pins, readAt: serverNow() };
}
