import fc from 'fast-check';
import { sharedServer } from '../../support/server';
import { DAY } from '../../support/wait';

const TICK_SECONDS = 30;
const TICKS = 120;

/** Walks the clock tick by tick, as a coin meter would. It shares no code with the server. */
function modelCosts(reports, rateCents, maxMinutes) {
  const costs = [];
  let since = null;
  const end = (tick) => {
    costs.push(Math.floor(((tick - since) * TICK_SECONDS * rateCents + 1800) / 3600));
    since = null;
  };
  for (let tick = 0; tick <= TICKS + maxMinutes * 2; tick++) {
    const has = (action) => reports.some((report) => report.tick === tick && report.action === action);
    if (since !== null && (tick - since) * TICK_SECONDS === maxMinutes * 60) end(tick);
    if (since === null && has('Use')) since = tick;
    if (since !== null && has('Stop')) end(tick);
  }
  return costs;
}

const report = fc.record({
  // Half of them fall on a coarse grid, so equal times are common.
  tick: fc.oneof(
    fc.nat(TICKS),
    fc.nat(TICKS / 10).map((tick) => tick * 10),
  ),
  action: fc.constantFrom('Use', 'Use', 'Stop'),
  hasId: fc.boolean(),
  repeats: fc.integer({ min: 1, max: 2 }),
});
const history = fc.array(report, { minLength: 1, maxLength: 45, size: 'max' }).chain((reports) => {
  const sendings = reports.flatMap((each, index) => Array(each.repeats).fill({ ...each, id: `e${index}` }));
  return fc.shuffledSubarray(sendings, { minLength: sendings.length });
});

test('reports in any order, repeated and in parallel, leave the balance of a plain model', async () => {
  const server = sharedServer();
  const { owner, guest } = await server.fixture();
  const start = Date.now() - DAY;
  let historiesWithTies = 0;
  await fc.assert(
    fc.asyncProperty(
      history,
      fc.integer({ min: 1, max: 99_999 }),
      fc.integer({ min: 1, max: 12 }),
      fc.integer({ min: 1, max: 4 }),
      async (sendings, rateCents, MaxUseMinutes, width) => {
        const Mac = await owner.addMachine({ HourlyRate: rateCents / 100, MaxUseMinutes });
        await owner.grant(guest, Mac, 3, { Money: 50 });
        const bodies = sendings.map(({ tick, action, hasId, id }) => ({
          Mac,
          Action: action,
          OccurredAt: new Date(start + tick * TICK_SECONDS * 1000).toISOString(),
          EventId: hasId ? `${Mac} ${id}` : undefined,
        }));
        if (sendings.some((a) => sendings.some((b) => a.tick === b.tick && a.action !== b.action)))
          historiesWithTies++;
        while (bodies.length > 0) {
          await Promise.all([
            ...bodies.splice(0, width).map((body) => guest.call('reportOperation', body)),
            guest.call('reportOperations', { Operations: bodies.splice(0, width ** 2) }),
          ]);
        }
        const costs = modelCosts(sendings, rateCents, MaxUseMinutes);
        const uses = (await guest.usage(Mac)).sort((a, b) => a.startedAt.localeCompare(b.startedAt));
        expect(uses.map(({ cost }) => Math.round(cost * 100))).toEqual(costs);
        expect(await guest.balance(Mac)).toBe((5000 - costs.reduce((a, b) => a + b, 0)) / 100);
      },
    ),
    { seed: 2016, numRuns: 40, endOnFailure: true },
  );
  expect(historiesWithTies).toBeGreaterThan(5);
});
