import { failed, wait } from './refusal-makers.js';

/** The part of `refuse` that is about closures and reservations. */
export const holdRefusals = {
  noHold: (id: number) => failed('hold_not_found', `HoldId=${id}不存在`, `HoldId=${id} does not exist.`),
  slotReserved: () =>
    failed('slot_taken', '该时段已被预约', 'The machine is reserved for some of that time.'),
  slotClosed: () =>
    failed('slot_taken', '该时段机器暂停使用', 'The machine is closed for some of that time.'),
  slotInUse: () =>
    failed(
      'slot_taken',
      '他人正在使用,到该时段仍未结束',
      'The machine is switched on for someone else until after StartTime.',
    ),
  reservationsOff: (mac: string) =>
    failed('reservations_off', `机器${mac}不接受预约`, `Machine ${mac} takes no reservations.`),
  slotOutsideAccess: () =>
    failed('no_access', '您的权限没有覆盖整个预约时段', 'Your access does not cover all of that time.'),
  tooManyReservations: (limit: number) =>
    failed(
      'too_many_reservations',
      `每人在此机器上最多只能有${limit}个未结束的预约`,
      `A user may have at most ${limit} reservations of this machine that have not ended.`,
    ),
  reservedTooOften: (ms: number) =>
    failed(
      'rate_limited',
      '预约过于频繁,请稍后再试',
      'You have reserved too often today. Try again later.',
      wait(ms),
    ),
  machineFullyReserved: (limit: number) =>
    failed(
      'too_many_holds',
      `一台机器最多只能有${limit}个未结束的预约`,
      `A machine may have at most ${limit} reservations that have not ended.`,
    ),
  tooManyClosures: (mac: string, limit: number) =>
    failed(
      'too_many_holds',
      `机器${mac}已有${limit}个未结束的暂停`,
      `Machine ${mac} has ${limit} closures that have not ended.`,
    ),
  closureBeyondOwnAccess: () =>
    failed(
      'beyond_own_access',
      '他人设置的暂停晚于您自己权限的结束时间,您不能结束它',
      "You cannot end someone else's closure that lasts longer than your own access.",
    ),
};
