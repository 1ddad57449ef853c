import { once } from 'node:events';
import { type IncomingMessage, request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { buffer } from 'node:stream/consumers';

/**
 * As much of `fetch` as the SDK needs. Node's own takes 40 MB more, which counts on a small computer.
 * This one also follows no redirect, so PINs cannot be led onto plain HTTP.
 */
export const leanFetch: typeof fetch = async (input, init) => {
  const request = input as Request;
  const headers: Record<string, string> = {};
  request.headers.forEach((value, name) => (headers[name] = value));
  const body = await request.text();
  const send = request.url.startsWith('https:') ? httpsRequest : httpRequest;
  const sent = send(request.url, { method: request.method, headers, signal: init?.signal ?? undefined });
  // A failure halfway through the answer is thrown by the reading of it.
  sent.on('error', () => undefined);
  const [answer] = (await once(sent.end(body), 'response')) as [IncomingMessage];
  const bytes = await buffer(answer);
  return new Response(bytes.length > 0 ? new Uint8Array(bytes) : null, {
    status: answer.statusCode,
    headers: { 'content-type': answer.headers['content-type'] ?? '' },
  });
};
