// WeChat mini-programs have none of these classes. Each stand-in does only what the SDK asks of it.

class PlainHeaders {
  private readonly values = new Map<string, string>();

  get(name: string): string | null {
    return this.values.get(name.toLowerCase()) ?? null;
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  set(name: string, value: string): void {
    this.values.set(name.toLowerCase(), value);
  }

  append(name: string, value: string): void {
    const earlier = this.get(name);
    this.set(name, earlier === null ? value : `${earlier}, ${value}`);
  }

  delete(name: string): void {
    this.values.delete(name.toLowerCase());
  }

  forEach(visit: (value: string, name: string) => void): void {
    this.values.forEach(visit);
  }
}

class PlainSignal {
  aborted = false;
  readonly listeners = new Set<() => void>();

  addEventListener(_: 'abort', listener: () => void): void {
    this.listeners.add(listener);
  }

  removeEventListener(_: 'abort', listener: () => void): void {
    this.listeners.delete(listener);
  }
}

class PlainAbortController {
  readonly signal = new PlainSignal();

  abort(): void {
    this.signal.aborted = true;
    this.signal.listeners.forEach((listener) => listener());
  }
}

interface PlainInit {
  method?: string;
  headers?: PlainHeaders;
  body?: string | null;
  signal?: PlainSignal | null;
}

class PlainRequest {
  readonly url: string;
  readonly method: string;
  readonly headers: PlainHeaders;
  readonly signal: PlainSignal;
  private readonly content: string;

  constructor(input: string | PlainRequest, init: PlainInit) {
    const base = typeof input === 'string' ? undefined : input;
    this.url = typeof input === 'string' ? input : input.url;
    this.method = init.method ?? base?.method ?? 'GET';
    this.headers = init.headers ?? base?.headers ?? new PlainHeaders();
    this.signal = init.signal ?? new PlainSignal();
    this.content = init.body ?? base?.content ?? '';
  }

  /** Its body can be read any number of times. */
  clone(): this {
    return this;
  }

  text(): Promise<string> {
    return Promise.resolve(this.content);
  }
}

// By `typeof`, since a mini-program may lack `globalThis` too.
const SomeHeaders = (typeof Headers === 'function' ? Headers : PlainHeaders) as typeof Headers;
const SomeRequest = (typeof Request === 'function' ? Request : PlainRequest) as typeof Request;
const SomeAbortController = (
  typeof AbortController === 'function' ? AbortController : PlainAbortController
) as typeof AbortController;

export { SomeAbortController as AbortController, SomeHeaders as Headers, SomeRequest as Request };
