/** Why a value was refused. errors/problems.ts words each in both languages. */
export type Problem =
  | 'notText'
  | 'notUnicode'
  | 'notInteger'
  | 'notBoolean'
  | 'notObject'
  | 'notMoney'
  | 'notAmount'
  | 'adjustsTooFar'
  | 'notPhone'
  | 'notEmail'
  | 'notTime'
  | 'ambiguousDate'
  | 'impossibleTime'
  | 'notClock'
  | 'notTimeZone'
  | 'notCursor'
  | 'notOneOf'
  | 'tooSmall'
  | 'tooLarge'
  | 'tooShort'
  | 'tooLong'
  | 'tooFew'
  | 'tooMany'
  | 'tooManyDays'
  | 'reservedWord'
  | 'notBefore'
  | 'notFuture'
  | 'notRecent'
  | 'tooFarBack'
  | 'termNeedsUserLevel'
  | 'needsAccessLevel'
  | 'givesNoAccess'
  | 'hasNoMachine'
  | 'notWith'
  | 'setAndCleared'
  | 'spellingsDisagree'
  | 'misspelled'
  | 'besideItsObject'
  | 'damagedNumber'
  | 'shownAsDate'
  | 'numberAsDate'
  | 'formattedNumber'
  | 'severalNumbers'
  | 'notPasscode'
  | 'notPeriod'
  | 'errorCell'
  | 'notLevel'
  | 'notGroupsLevel'
  | 'conflictsWithRow'
  | 'gapAfterRow'
  | 'sharedWithRow'
  | 'withoutHeader'
  | 'notPublicUrl';

export class InvalidValue extends Error {
  constructor(
    readonly problem: Problem,
    readonly limit: string | number = '',
  ) {
    super(problem);
  }
}
