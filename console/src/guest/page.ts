import { t } from 'i18next';
import type { MyPass, PassState } from 'latchkey-sdk';
import { serverNow } from '../api/clock';
import { explain } from '../api/refusals';
import { type Language, language } from '../texts/language';
import { showSchedule } from '../words/terms';
import { showEndInstant, showInstant, withZone } from '../words/time';
import { type Child, button, element, line } from './dom';
import { doorCard, runningCard } from './door-card';
import type { Reading } from './reading';
import type { Stay } from './stay';

/** Without a connection the end still comes, and the digits must go with it. */
const stateOf = ({ state, EndsAt }: MyPass): PassState =>
  state !== 'cancelled' && Date.parse(EndsAt) <= serverNow() ? 'ended' : state;

function times({ StartsAt, EndsAt, schedule, timeZone }: MyPass): HTMLElement {
  const entry = (label: string, text: string | null): Child =>
    text && element('div', {}, element('dt', {}, label), element('dd', {}, text));
  return element(
    'dl',
    {},
    entry(t('guest.from'), StartsAt && showInstant(StartsAt, timeZone)),
    entry(t('guest.until'), showEndInstant(EndsAt, timeZone)),
    entry(t('guest.hours'), schedule && withZone(showSchedule(schedule), timeZone)),
  );
}

function ofPass({ pass, doors, pins }: Reading, { presses }: Stay): Child[] {
  const state = stateOf(pass);
  const host = pass.host || t('guest.yourHost');
  if (state === 'ended' || state === 'cancelled')
    return [
      element('h1', {}, t(`guest.${state}.title`)),
      line('', t(`guest.${state}.text`, { host, time: showEndInstant(pass.EndsAt, pass.timeZone) })),
      ...doors.map((access) => runningCard(access, presses)),
    ];
  return [
    element('h1', {}, t('guest.heading', { host })),
    times(pass),
    ...doors.map((access) => {
      const pin = pins.find(({ mac }) => mac === access.Machine.macAddress);
      return doorCard({ access, pin, host }, presses);
    }),
    doors.length === 0 && line('notice brass', t('guest.noDoors', { host })),
  ];
}

function contentOf(stay: Stay): Child[] {
  const { reading, error, isDead } = stay;
  if (isDead) return [element('h1', {}, t('guest.dead.title')), line('', t('guest.dead.text'))];
  if (reading) return ofPass(reading, stay);
  const heading = element('h1', {}, t('guest.title'));
  if (error === undefined) return [heading, element('p', { 'aria-busy': 'true' }, t('states.loading'))];
  return [
    heading,
    element('p', { class: 'notice red', role: 'alert' }, explain(error)),
    button({ class: 'action' }, t('states.retry'), () => void stay.refresh()),
  ];
}

function staleNotice({ reading, error }: Stay): Child {
  if (!reading || error === undefined) return null;
  const time = showInstant(new Date(reading.readAt).toISOString(), reading.pass.timeZone);
  return line('notice brass', t('guest.stale', { time }));
}

export function page(stay: Stay, switchLanguage: (language: Language) => void): Node[] {
  const other = language() === 'zh' ? 'en' : 'zh';
  return [
    element('main', {}, element('div', { role: 'status' }, staleNotice(stay)), ...contentOf(stay)),
    element(
      'footer',
      {},
      'Latchkey',
      button({ lang: other }, other === 'zh' ? '中文' : 'English', () => switchLanguage(other)),
    ),
  ];
}
