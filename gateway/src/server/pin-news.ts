import type { ReportedPin } from 'latchkey-sdk';
import type { LockKeeper } from '../lock-keeper.js';
import { type PinState, pinStates } from '../plan/pin-states.js';
import { type PlannedPin, spanAt } from '../plan/plan.js';

export interface PinReport {
  item: ReportedPin;
  /** Call it once the server has taken the item. */
  markTold(): void;
}

/**
 * A state is told again when this differs. The server needs a new `absent` for each plan and after
 * each span, and a new `failed` in each span.
 */
function signatureOf(pin: PlannedPin, state: PinState, version: number, now: number): string {
  if (state.State === 'set') return `set ${state.Slot}`;
  if (state.State === 'failed') return `failed ${state.Problem} ${spanAt(pin, now)?.[0] ?? ''}`;
  return `absent ${version} ${pin.spans.filter(([, end]) => end !== null && end <= now).length}`;
}

/** Knows what the server has been told of each PIN, so that only changes are sent. */
export class PinNews {
  private told = new WeakMap<LockKeeper, Map<number, string>>();

  forget(): void {
    this.told = new WeakMap();
  }

  /** Those that are off come first. */
  of(keeper: LockKeeper, now: number): PinReport[] {
    const { id: DeviceId, plan, ledger } = keeper;
    const before = this.told.get(keeper);
    const told = new Map<number, string>();
    this.told.set(keeper, told);
    const reports: PinReport[] = [];
    const states = pinStates(plan, ledger, now);
    for (const pin of plan.pins) {
      const last = before?.get(pin.id);
      if (last !== undefined) told.set(pin.id, last);
      const state = states.get(pin);
      if (!state) continue;
      const signature = signatureOf(pin, state, plan.version, now);
      // That a new PIN is not on yet is no news. That one has gone missing is.
      const isAboutToBeSet =
        state.State === 'absent' && spanAt(pin, now) && (last?.startsWith('absent') ?? true);
      if (signature === last || isAboutToBeSet) continue;
      const item = { DeviceId, PinId: pin.id, Version: plan.version, ...state };
      reports.push({ item, markTold: () => told.set(pin.id, signature) });
    }
    return reports.sort((a, b) => Number(b.item.State === 'absent') - Number(a.item.State === 'absent'));
  }
}
