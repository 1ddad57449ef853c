import fc from 'fast-check';
import { apply, approve } from './applications';
import { adjust, report, setRate } from './credit';
import { demoteMember, editGroup, join, leave, mayDemote } from './groups';
import { accept, invite, suspendAdmin } from './invitations';
import { FIRST_BOUND, LAST_BOUND, OPEN } from './model';
import { edit, giveUp, grant, isValidEdit, revoke, stillHeld } from './records';
import { command } from './step';
import { ADMIN_ENDS_ON, RATE, SPELLINGS } from './world';

const rarely = (arbitrary, usual) => fc.oneof({ arbitrary: fc.constant(usual), weight: 3 }, arbitrary);
const by = rarely(fc.constant('admin'), 'owner');
const spelling = rarely(fc.constantFrom(...Object.keys(SPELLINGS)), 'exact');
const bound = fc.integer({ min: FIRST_BOUND, max: LAST_BOUND });
const which = fc.nat(3);
const termsAt = (...levels) =>
  fc
    .record({
      level: fc.constantFrom(...levels),
      from: rarely(bound, OPEN.from),
      to: fc.oneof(fc.constant(OPEN.to), bound),
      weekdays: rarely(fc.constantFrom([0], [1], [0, 2, 6]), null),
      maxUses: rarely(fc.constantFrom(1, 2), null),
      money: fc.constantFrom(0, 3, 10),
    })
    .map((terms) => ({
      ...terms,
      ...(terms.from >= terms.to && { from: OPEN.from }),
      ...(![3, 4].includes(terms.level) && { weekdays: null, maxUses: null }),
    }));

const hasRecords = (_, { records }) => records.length > 0;

const maybe = (arbitrary) => fc.option(arbitrary, { freq: 2 });
const approval = { by, echoes: fc.nat(2) };
const onlyMoney = fc.constantFrom(3, 3, 4).map((level) => ({ ...OPEN, level, money: 10 }));
/** Terms that the administrator may give. Most random ones outlast them, or are over. */
const withinAdmins = fc.constantFrom(1, ADMIN_ENDS_ON).map((to) => ({ ...OPEN, level: 4, to }));
const sometimes = rarely(fc.constant(true), false);

const GRANT = command(
  'grant',
  { by, terms: termsAt(2, 3, 3, 4, 5, 6), spelling, isAdditive: sometimes, hasKey: sometimes },
  grant,
);
const EDIT = command(
  'edit',
  {
    by,
    which: rarely(which, null),
    level: fc.option(fc.integer({ min: 2, max: 6 })),
    to: maybe(bound),
    spelling,
  },
  edit,
  isValidEdit,
);
const APPLY = command(
  'apply',
  { terms: fc.oneof(onlyMoney, termsAt(2, 3, 4), withinAdmins), approval: maybe(fc.record(approval)) },
  apply,
  (_, { pending }) => pending.length < 20,
);

const ACCEPT = command('accept', { which }, accept, (_, { invitations }) => invitations.length > 0);
const REVOKE = command('revoke', { by }, revoke, hasRecords);

export const REPORT = command(
  'report',
  {
    days: fc.array(fc.integer({ min: -2, max: 0 }), { minLength: 1, maxLength: 3 }),
    ranks: fc.array(fc.nat(9), { minLength: 6, maxLength: 6 }),
  },
  report,
  ({ days }, model) => hasRecords(days, model) && !(model.hasLeftToday && days.includes(0)),
);

/** A key that can pay, so that a history has something to lose. */
export const LET_IN = command('grant', { by: fc.constant('owner'), terms: onlyMoney }, grant);

/** Some stand more than once, to be drawn more often. */
export const COMMANDS = [
  ...[GRANT, GRANT, GRANT, EDIT, EDIT, EDIT, APPLY, APPLY],
  command('approve', { ...approval, which }, approve, (_, { pending }) => pending.length > 0),
  command('invite', { by: fc.constantFrom('owner', 'admin'), terms: termsAt(3, 4, 4) }, invite),
  command('invite', { by: fc.constant('admin'), terms: withinAdmins }, invite),
  ...[ACCEPT, ACCEPT],
  command(
    'suspend admin',
    {},
    suspendAdmin,
    (_, { invitations, groups }) => Boolean(groups.admin) || invitations.some(({ by }) => by === 'admin'),
  ),
  command('adjust', { by, amount: fc.constantFrom(6, -6, -20) }, adjust, hasRecords),
  command('set rate', { by, rate: fc.constantFrom(RATE, RATE, 0) }, setRate),
  REPORT,
  command('give up', { which: maybe(which) }, giveUp, (_, model) => stillHeld(model).length > 0),
  REVOKE,
];

const creator = rarely(fc.constant('admin'), 'owner');
export const JOIN = command('join', { by, creator, to: maybe(bound) }, join);
const EDIT_GROUP = command(
  'edit group',
  {
    creator,
    level: fc.constantFrom(2, 3, 3, 4),
    weekdays: rarely(fc.constantFrom([0], [1]), null),
    movesMachine: fc.boolean(),
  },
  editGroup,
);
const DEMOTE = command(
  'demote',
  { by: fc.constantFrom('owner', 'admin'), level: fc.constantFrom(3, 4, 4, 5) },
  demoteMember,
  mayDemote,
);

/** About half are about groups. */
export const COMMANDS_WITH_GROUPS = [
  ...COMMANDS,
  ...[JOIN, JOIN, JOIN, JOIN, DEMOTE, DEMOTE, DEMOTE, REVOKE],
  ...Array(7).fill(EDIT_GROUP),
  ...Array(2).fill(command('leave', { by: fc.constantFrom('owner', 'admin'), creator }, leave)),
];
