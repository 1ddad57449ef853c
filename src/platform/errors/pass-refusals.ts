import type { FeedProblem } from '../database/entities/calendar.js';
import { failed, wait } from './refusal-makers.js';

const BAD_FEEDS = {
  not_public: [
    '必须是不含用户名和密码的公网HTTPS或webcal地址',
    'must be a public HTTPS or webcal address with no user name or password',
  ],
  unreachable: ['没有在20秒内返回内容', 'gave an error, or no answer within 20 seconds'],
  not_calendar: ['返回的不是完整的iCalendar日历', 'did not give a whole iCalendar file'],
  too_large: [
    '的日历超过了2MiB或2000个预订,或重复规则过于复杂',
    'gave a calendar of over 2 MiB or 2,000 bookings, or one whose events repeat too often',
  ],
} as const;

/** The part of `refuse` that is about passes and calendars. */
export const passRefusals = {
  noPass: (id: number) => failed('pass_not_found', `PassId=${id}不存在`, `PassId=${id} does not exist.`),
  notPassHolder: () =>
    failed('pass_not_found', '请把通行链接的code作为Token发送', "Send a pass's code as the token."),
  passNotAllowed: () =>
    failed('insufficient_scope', '通行链接无权进行此操作', "A pass's code may not make this call."),
  passCancelled: () =>
    failed('pass_cancelled', '此通行链接已取消,请重新创建', 'This pass is cancelled. Make a new one.'),
  passHolder: (userId: number) =>
    failed(
      'pass_holder',
      `用户id=${userId}持有通行链接而不是账号,请修改通行链接或撤销其权限`,
      `User ${userId} holds a pass and is no account. Change the pass, or revoke them.`,
    ),
  noCalendar: (id: number) =>
    failed('calendar_not_found', `CalendarId=${id}不存在`, `CalendarId=${id} does not exist.`),
  tooManyCalendars: (limit: number) =>
    failed('too_many_calendars', `最多只能有${limit}个日历`, `A user may have at most ${limit} calendars.`),
  tooManyFetches: (ms: number) =>
    failed(
      'rate_limited',
      '同步日历过于频繁,请稍后再试',
      'Calendars were fetched too often. Try again later.',
      wait(ms),
    ),
  badFeed: (problem: FeedProblem | 'not_public') => {
    const [zh, en] = BAD_FEEDS[problem];
    return failed('invalid_field', `Calendar.Url${zh}`, `Calendar.Url ${en}.`, {
      field: 'Calendar.Url',
      cause: `feed_${problem}`,
    });
  },
};
