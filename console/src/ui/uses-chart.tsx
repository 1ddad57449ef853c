import { Group, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import { ChartColumn } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { api, doorsOrAll } from '../api/client';
import { addDays, dayOf, nowIn, showDay, showFace } from '../words/time';
import { facts, showMoney } from '../words/values';
import { Card } from './card';
import { Empty, Loaded } from './states';
import classes from './uses-chart.module.css';

const LABELS = 4;

/** The last `days` days, of one door or of all. A bar leads to its day's log. */
export function UsesChart({
  mac = '',
  zone,
  days,
  isUnauthorizedOnly = false,
}: {
  mac?: string;
  zone: string;
  days: number;
  isUnauthorizedOnly?: boolean;
}): ReactElement {
  const today = dayOf(nowIn(zone));
  const body = {
    MacList: doorsOrAll(mac),
    From: `${addDays(today, 1 - days)} 00:00`,
    To: `${addDays(today, 1)} 00:00`,
  };
  const query = useQuery({
    queryKey: ['counts', body],
    queryFn: async () => (await api.getUseCounts({ body })).Days,
    select: (counts) =>
      isUnauthorizedOnly ? counts.map((day) => ({ ...day, uses: day.unauthorized, cost: 0 })) : counts,
  });
  const sum = (field: 'uses' | 'unauthorized' | 'cost'): number =>
    query.data?.reduce((total, day) => total + day[field], 0) ?? 0;
  const step = Math.ceil(days / LABELS);
  const most = Math.max(...(query.data ?? []).map(({ uses }) => uses));
  const summary = (uses: number, unauthorized: number, cost: number): string =>
    facts(
      t('chart.uses', { count: uses }),
      unauthorized > 0 && !isUnauthorizedOnly && t('chart.unauthorized', { number: unauthorized }),
      cost > 0 && t('chart.charged', { money: showMoney(cost) }),
    );
  return (
    <Card
      title={isUnauthorizedOnly ? t('chart.unauthorizedTitle') : t('chart.title')}
      hint={facts(
        t('chart.period', { days }),
        query.data && summary(sum('uses'), sum('unauthorized'), sum('cost')),
      )}
    >
      <Loaded query={query}>
        {(counts) =>
          most > 0 ? (
            <>
              <Group justify="space-between" className={classes.scale} aria-hidden>
                <Text size="xs" c="dimmed">
                  {most}
                </Text>
              </Group>
              <div className={classes.chart}>
                {counts.map(({ date, uses, unauthorized, cost }, index) => {
                  const label = facts(showDay(date), summary(uses, unauthorized, cost));
                  const filters = new URLSearchParams({
                    from: date,
                    to: date,
                    ...(mac && { door: mac }),
                    ...(isUnauthorizedOnly && { unauthorized: '1' }),
                  });
                  return (
                    <Link
                      key={date}
                      href={`/activity?${filters}`}
                      className={classes.day}
                      aria-label={label}
                      title={label}
                    >
                      <span
                        className={classes.unauthorized}
                        style={{ height: `${(100 * unauthorized) / most}%` }}
                        hidden={unauthorized === 0}
                      />
                      <span
                        className={classes.authorized}
                        style={{ height: `${(100 * (uses - unauthorized)) / most}%` }}
                      />
                      {index % step === Math.floor((step - 1) / 2) && (
                        <span className={classes.label} aria-hidden>
                          {showFace(date, { month: 'short', day: 'numeric' })}
                        </span>
                      )}
                    </Link>
                  );
                })}
              </div>
            </>
          ) : (
            <Empty
              icon={ChartColumn}
              text={isUnauthorizedOnly ? t('today.noUnauthorized') : t('chart.empty')}
            />
          )
        }
      </Loaded>
    </Card>
  );
}
