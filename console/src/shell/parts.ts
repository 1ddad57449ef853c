// The console's code comes in parts, so that a guest's first screen is small.
import { later } from '../ui/later';
import { DeskScreens } from './desk-part';

export const Inside = later(() => import('./inside'));

/** Those that this address will need, while the server is still being asked who is here. */
export function preloadParts(): void {
  if (location.pathname.endsWith('/join')) return;
  void Inside.preload();
  if (!/\/(keys|reserve|statement)$/.test(location.pathname)) void DeskScreens.preload();
}
