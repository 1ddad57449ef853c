// Ended records have no limit, and some questions are about the past.
import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR, MINUTE } from '../../support/wait';

const server = sharedServer();

const Schedule = Array(28).fill({ Days: [1, 2, 3, 4, 5, 6, 7], From: '09:00', To: '10:00' });
const [LONG_AGO, SINCE] = [-3 * DAY, -MINUTE].map(fromNow);

/** Each ends at another time, so 19 of them are 190 schedules to walk through, and 20 are 210. */
async function tangled(count) {
  const fixture = await server.fixture();
  for (let n = 1; n <= count; n++)
    await fixture.owner.grant(fixture.guest, fixture.Mac, 3, { Schedule, EndTime: fromNow(-n * HOUR) });
  return fixture;
}

test.each([
  [19, undefined, undefined],
  [20, 'At', 'From'],
])('a look back over %i ended records with the longest schedule', async (count, ofCheck, ofTimeline) => {
  const { owner, guest, Mac } = await tangled(count);
  await owner.grant(guest, Mac, 4, { Additive: true });
  const ask = async (from) => [
    await guest.try('checkAccess', { Mac, At: from }),
    await owner.try('getTimeline', { Mac, From: from, To: fromNow(DAY) }),
  ];
  const Status = ofCheck ? 'Failed' : 'Success';

  expect((await ask(LONG_AGO)).map((answer) => [answer.Status, answer.Field])).toEqual([
    [Status, ofCheck],
    [Status, ofTimeline],
  ]);
  expect(await ask(SINCE)).toMatchObject([{ Access: { because: 'record' } }, { People: { length: 2 } }]);
});

test('a check is answered however many there are, if access turns before they add up', async () => {
  const { guest, Mac } = await tangled(25);
  const { Access } = await guest.call('checkAccess', { Mac, At: '2020-1-1 8:00' });
  expect(Access).toMatchObject({ because: 'outside_schedule', changesAt: '2020-01-01T01:00:00.000Z' });
});

test.each([
  [19, true],
  [20, false],
])(
  'giving up after %i of them succeeds, and uncovers nothing that was not judged',
  async (count, Additive) => {
    const { owner, guest, Mac } = await tangled(count);
    await owner.grant(guest, Mac, 3, { StartTime: SINCE });
    const { PermissionId } = (await guest.records(Mac)).at(-1);

    await guest.call('giveUpAccess', { Mac, PermissionId });

    expect((await guest.records(Mac)).at(-1)).toMatchObject({ Permission: 5, Additive });
  },
);
