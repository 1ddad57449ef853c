import { t } from 'i18next';
import type { UsageTotalsRequest } from 'latchkey-sdk';
import { allPages } from '../../api/all-pages';
import { api } from '../../api/client';
import { saveSheet } from '../../ui/save-sheet';
import { currency } from '../../words/currency';
import { nameOf } from '../../words/values';

/** Everyone in the month, however few of them the screen has loaded. */
export async function saveTotals(body: UsageTotalsRequest, month: string): Promise<void> {
  const totals = await allPages(
    (page) => api.getUsageTotals({ body: { ...body, ...page } }),
    ({ Totals }) => Totals,
  );
  const headers = t('totals.headers', { currency: currency() }).split(',');
  const rows = totals.map(({ User, uses, seconds, cost }) => [
    nameOf(User),
    User.phone,
    User.email,
    uses,
    Math.round(seconds / 60),
    cost,
  ]);
  saveSheet(`latchkey-totals-${month}.csv`, [headers, ...rows]);
}
