// It compiles and runs against the SDK of 1.0.0. Never change it to suit a later one.
import {
  type AuditEntry,
  Latchkey,
  LatchkeyError,
  type LoginRequest,
  type Success,
  type User,
} from 'latchkey-sdk';

const [baseUrl = '', token = '', Mac = ''] = process.argv.slice(2);
const MacList = [{ Mac }];
let lastUrl = '';

class Mine extends Latchkey {
  leave(body: Parameters<Latchkey['logout']>[0]['body']): Promise<Success> {
    return this.logout({ body });
  }
}

const api = new Mine({
  baseUrl,
  token,
  retries: 0,
  fetch: (request) => {
    if (request instanceof Request) lastUrl = request.url;
    return fetch(request);
  },
});
export const accountOf = (request: LoginRequest): { Password: string; Phone?: string } => request;
const actorOf = (entry: AuditEntry): User | null => entry.Actor;
const { AuditLog } = await api.listAuditLog({ body: { MacList }, headers: { 'Accept-Language': 'en' } });
const csv: string = await api.exportMachineLog({ body: { MacList } });
const stream: unknown = await api.exportMachineLog({ body: { MacList }, parseAs: 'stream' });
const quiet = await api.reportUse({ body: { Mac: 'none' }, throwOnError: false });
const refused = await api
  .reportUse({ body: { Mac: 'none' } })
  .catch((error: unknown) => error instanceof LatchkeyError && error.ErrorCode);
const aborted = await api
  .listMessages({ body: {}, signal: AbortSignal.abort() })
  .catch((error: Error) => error.name);
await api.leave({});

console.log(
  JSON.stringify({
    actors: AuditLog.map((entry) => actorOf(entry)?.id),
    csv: [typeof csv, stream instanceof ReadableStream],
    quiet: typeof quiet,
    refused,
    aborted,
    lastUrl,
  }),
);
