import { Headers } from './platform.js';

interface WxAnswer {
  statusCode: number;
  header: Record<string, unknown>;
  data: unknown;
}

/** As much of `wx.request` as the SDK uses. */
export type WxRequest = (options: {
  url: string;
  method: 'GET' | 'POST';
  header: Record<string, string>;
  data: string;
  dataType: '其他';
  responseType: 'text';
  success: (answer: WxAnswer) => void;
  fail: (failure: { errMsg: string }) => void;
}) => { abort(): void };

function responseOf({ statusCode, header, data }: WxAnswer): Response {
  const headers = new Headers();
  for (const [name, value] of Object.entries(header)) headers.set(name, String(value));
  const response = {
    status: statusCode,
    ok: statusCode >= 200 && statusCode < 300,
    headers,
    text: () => Promise.resolve(typeof data === 'string' ? data : JSON.stringify(data)),
    clone: () => response,
  } as Response;
  return response;
}

/** The `fetch` option for a WeChat mini-program. It serves the SDK alone, and is no whole `fetch`. */
export function wxFetch(wxRequest: WxRequest): typeof fetch {
  return async (input, init) => {
    const request = input as Request;
    const header: Record<string, string> = {};
    request.headers.forEach((value, name) => (header[name] = value));
    const data = await request.text();
    return new Promise((resolve, reject) => {
      if (init?.signal?.aborted) throw new Error('The request was aborted.');
      const task = wxRequest({
        url: request.url,
        method: request.method as 'GET' | 'POST',
        header,
        data,
        // WeChat's word for "other": the answer is left as text.
        dataType: '其他',
        responseType: 'text',
        success: (answer) => resolve(responseOf(answer)),
        fail: ({ errMsg }) => reject(new TypeError(errMsg)),
      });
      init?.signal?.addEventListener('abort', () => task.abort());
    });
  };
}
