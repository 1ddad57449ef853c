import { type ReactElement, useState } from 'react';
import { parseDay } from '../words/time';
import { emptyOrDay, fromFilter, type Moment, toFilter } from './moment';
import { MomentField } from './moment-field';
import { useFilters } from './use-filters';

interface Props {
  /** Of the filter. */
  name: string;
  label: string;
  placeholder: string;
  zone: string | undefined;
  error?: string;
}

/** What is half typed stays here. The address gets what can be read, and wins when Back changes it. */
export function MomentFilter({ name, error, ...props }: Props): ReactElement {
  const filters = useFilters();
  const [typed, setTyped] = useState<{ moment: Moment; filter: string }>();
  const moment = typed?.filter === filters.get(name) ? typed.moment : fromFilter(filters.get(name));
  const change = (next: Moment): void => {
    const filter = toFilter({ ...next, day: parseDay(next.day) ?? '' });
    setTyped({ moment: next, filter });
    filters.set({ [name]: filter }, { replace: filters.get(name) !== '' });
  };
  const looksWhole = moment.day.length >= 10 || moment.time !== '';
  return (
    <MomentField
      {...props}
      value={moment}
      onChange={change}
      error={error ?? (looksWhole && emptyOrDay(moment))}
    />
  );
}
