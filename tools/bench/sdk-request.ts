import { Latchkey } from '../../sdk/src/index.js';

export interface SentRequest {
  headers: Record<string, string>;
  body: string;
}

type Methods = Record<
  string,
  (options: { body: object; headers: Record<string, string> }) => Promise<unknown>
>;

/**
 * What the SDK sends for this call, with the body's `Token` as its token. A lighter client then sends it, since the
 * load shares its cores with the server.
 */
export async function sdkRequest(
  operationId: string,
  { Token, ...body }: { Token?: string; [field: string]: unknown },
  headers: Record<string, string> = {},
): Promise<SentRequest> {
  const sent: SentRequest = { headers: {}, body: '' };
  const capture = async (input: unknown): Promise<Response> => {
    const request = input as Request;
    request.headers.forEach((value, name) => (sent.headers[name] = value));
    sent.body = await request.text();
    return Response.json({ Status: 'Success' });
  };
  const api = new Latchkey({ baseUrl: 'http://127.0.0.1', token: Token, fetch: capture });
  await (api as unknown as Methods)[operationId]?.({ body, headers }).catch((error: unknown) => {
    // An export expects another kind of answer.
    if (sent.body === '') throw error;
  });
  return sent;
}
