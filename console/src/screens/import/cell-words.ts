// A row's values, as the preview words them.
import { t } from 'i18next';
import type { ImportResponse, ImportRow, ImportValues } from 'latchkey-sdk';
import { showEnd, showWallClock } from '../../words/time';
import { roleOf, showList, showMoney } from '../../words/values';

/** By MAC. */
export type DoorNames = Map<string, string>;

/** Doors that share a name are told apart by their MACs. */
export function doorNamesOf({ Machines = [] }: ImportResponse): DoorNames {
  const counts = new Map<string, number>();
  for (const { MachineName } of Machines) counts.set(MachineName, (counts.get(MachineName) ?? 0) + 1);
  return new Map(
    Machines.map(({ Mac, MachineName: name }) => [
      Mac,
      counts.get(name) === 1 ? name : t('import.doorWithMac', { name, mac: Mac }),
    ]),
  );
}

const showDoors = (groups: string[], macs: string[], names: DoorNames): string =>
  showList([
    ...groups.map((name) => t('import.group', { name })),
    ...macs.map((mac) => names.get(mac) ?? mac),
  ]);

/** What the row's person still has, though the sheet no longer lists it. */
export const unlistedOf = ({ stillInGroups = [], stillHas = [] }: ImportRow, names: DoorNames): string =>
  showDoors(stillInGroups, stillHas, names);

const startOf = ({ StartTime }: ImportValues): string => (StartTime ? showWallClock(StartTime) : '');

const endOf = ({ EndTime, NoEnd }: ImportValues): string =>
  NoEnd ? t('terms.noEnd') : EndTime ? showEnd(EndTime) : '';

function periodOf(values: ImportValues): string {
  const start = startOf(values);
  const end = endOf(values);
  if (start && values.EndTime) return t('timeline.span', { start, end });
  if (values.EndTime) return t('import.until', { end });
  return [start && t('import.from', { start }), end].filter(Boolean).join(' ');
}

export function valueIn(values: ImportValues, field: string, names: DoorNames): string {
  const { Groups = [], Macs = [], Permission, HourlyRate } = values;
  if (field === 'Doors') return showDoors(Groups, Macs, names);
  if (field === 'StartTime') return startOf(values);
  if (field === 'EndTime') return endOf(values);
  if (field === 'Period') return periodOf(values);
  if (field === 'Permission' && Permission !== undefined) return roleOf(Permission);
  if (field === 'HourlyRate' && HourlyRate !== undefined) return showMoney(HourlyRate);
  // A later server may read a field that has no words here.
  const value: unknown = values[field as keyof ImportValues];
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}
