import type { Machine, PushPayload } from '../generated/models.js';

/** What every stored push has of a machine. */
type StoredField =
  | 'id'
  | 'macAddress'
  | 'machineName'
  | 'machineType'
  | 'machineMoney'
  | 'adminPass'
  | 'userPass'
  | 'timeZone'
  | 'hourlyRate'
  | 'maxUseMinutes'
  | 'notifyOfUse'
  | 'passcodeChangeDue';

/** A push that an earlier version stored lacks these. A new field of `Machine` does not compile until it is here. */
const LATER_FIELDS: Omit<Machine, StoredField> = {
  passcodeLeadMinutes: null,
  device: null,
  maxReserveMinutes: 0,
  maxReservations: 3,
};

export function readStoredPayload(text: string): PushPayload {
  const payload = JSON.parse(text) as PushPayload;
  return payload.Machine ? { ...payload, Machine: { ...LATER_FIELDS, ...payload.Machine } } : payload;
}
