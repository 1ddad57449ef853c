import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { createContext, runInContext } from 'node:vm';

/** A context with the language's own globals, timers and `globals`, in which `sdk` is the CommonJS build. */
function phoneWith(project, globals, prepare) {
  const context = createContext({ setTimeout, clearTimeout, ...globals });
  runInContext(prepare, context);
  const modules = new Map();
  function load(file) {
    if (!modules.has(file)) {
      modules.set(file, {});
      const define = runInContext(`(exports, require) => {${readFileSync(file, 'utf8')}\n}`, context);
      define(modules.get(file), (name) => load(resolve(dirname(file), name)));
    }
    return modules.get(file);
  }
  const folder = `${project}/node_modules/latchkey-sdk`;
  context.sdk = load(resolve(folder, JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')).main));
  /** Runs `code` as an async function of `given`, and returns its result as plain data. */
  return async (code, given = {}) => {
    const body = code.replace(/^ *import (.*) from 'latchkey-sdk'/m, 'const $1 = sdk');
    const run = runInContext(`async ({ ${Object.keys(given)} }) => {${body}}`, context);
    return JSON.parse(JSON.stringify(await run(given)));
  };
}

/** The phone's native network. Returns a function that aborts the call. */
function transmit(url, { method, headers, body }, succeed, fail) {
  const call = new AbortController();
  fetch(url, { method, headers, body: method === 'GET' ? undefined : body, signal: call.signal })
    .then(async (response) => ({
      status: response.status,
      headers: [...response.headers],
      text: await response.text(),
    }))
    .then(succeed, () => fail(call.signal.aborted));
  return () => call.abort();
}

class XMLHttpRequest {
  headers = {};

  open(method, url) {
    Object.assign(this, { method, url });
  }

  setRequestHeader(name, value) {
    this.headers[name] = value;
  }

  send(body) {
    const succeed = ({ status, headers, text }) => {
      const getAllResponseHeaders = () => headers.map((header) => header.join(': ')).join('\r\n');
      Object.assign(this, { status, responseText: text, getAllResponseHeaders }).onload();
    };
    this.abort = transmit(this.url, { ...this, body }, succeed, (isAborted) =>
      isAborted ? this.onabort() : this.onerror(),
    );
  }
}

/** React Native's fetch is whatwg-fetch over XMLHttpRequest. It has no `crypto` and no streams. */
export function reactNative(project) {
  const items = new Map();
  const AsyncStorage = {
    getItem: async (key) => items.get(key) ?? null,
    setItem: async (key, value) => void items.set(key, value),
  };
  const polyfill = readFileSync(require.resolve('whatwg-fetch'), 'utf8');
  return phoneWith(project, { XMLHttpRequest, AbortController, AsyncStorage }, polyfill);
}

/** A mini-program has `wx`, and nothing of the web's. */
export function weChat(project) {
  const items = new Map();
  const capitalized = (name) => name.replace(/\b\w/g, (letter) => letter.toUpperCase());
  const wx = {
    getStorageSync: (key) => items.get(key) ?? '',
    setStorageSync: (key, value) => void items.set(key, value),
    request: ({ url, method, header, data, success, fail }) => ({
      abort: transmit(
        url,
        { method, headers: header, body: data },
        ({ status, headers, text }) =>
          success({
            statusCode: status,
            header: Object.fromEntries(headers.map(([name, value]) => [capitalized(name), value])),
            data: text,
          }),
        (isAborted) => fail({ errMsg: isAborted ? 'request:fail abort' : 'request:fail' }),
      ),
    }),
  };
  return phoneWith(project, { wx }, 'delete globalThis.globalThis');
}
