import { type Environment, oneOf, text, url } from './environment.js';
import type { SettingName } from './names.js';

export interface GetuiSettings {
  baseUrl: string;
  appId: string;
  appKey: string;
  masterSecret: string;
}

/** `log` is a provider whose pushes are printed. */
export interface PushSettings {
  getui: GetuiSettings | 'log';
}

const baseUrl = (env: Environment, name: SettingName, usual: string): string =>
  (env.optional(name, url('https', 'http')) ?? usual).replace(/\/+$/, '');

function readGetui(env: Environment): GetuiSettings {
  const needed = (name: SettingName): string => env.required(name, text, 'PUSH_PROVIDER is getui');
  return {
    baseUrl: baseUrl(env, 'GETUI_BASE_URL', 'https://restapi.getui.com'),
    appId: needed('GETUI_APP_ID'),
    appKey: needed('GETUI_APP_KEY'),
    masterSecret: needed('GETUI_MASTER_SECRET'),
  };
}

export function readPush(env: Environment): PushSettings {
  return { getui: env.optional('PUSH_PROVIDER', oneOf('log', 'getui')) === 'getui' ? readGetui(env) : 'log' };
}
