// What one kind of sheet has as columns, and how a header's text is matched with them.
import { folded } from '../values/search.js';
import type { Cell } from './grid.js';

/** A column that is read only where the sheet lacks the usual ones. */
export interface StandIn<Field extends string> {
  field: Field;
  header: RegExp;
  insteadOf: Field[];
  /** Whether the cells below the header are of this kind. */
  fits?(cells: Cell[]): boolean;
}

/** Each pattern of a header matches the whole of it, without its case, spaces and punctuation. */
export interface Layout<Field extends string> {
  headers: Partial<Record<Field, RegExp>>;
  /** Earlier ones come first. */
  standIns: StandIn<Field>[];
  /** A header's remark in brackets is passed over, but for these fields only if it matches. */
  harmlessRemarks?: Partial<Record<Field, RegExp>>;
  /** Several columns may be read as one of these. */
  repeatable?: Field[];
  /** A header row has one field of each. The first says whom or what a row is about. */
  needs: { anyOf: Field[]; zh: string; en: string }[];
  /** A sheet of people has names and MACs too. Read as one of machines, it would rename each door after its tenant. */
  refusesContacts?: boolean;
  /** Whether a header that is not understood, in lower case, must not be passed over. */
  looksLikeLimit(header: string, holdsDates: boolean): boolean;
}

export const ROOM_HEADER =
  /^(房间号?|房号|门牌号?|单元号?|(room|flat|apartment|apt|unit)s?(number|num|no|name)?)$/;

const REMARK = /[([【].*?[)\]】]/g;

export function fieldOf<Field extends string>(
  { headers, harmlessRemarks }: Layout<Field>,
  header: string,
): Field | undefined {
  if (!/\p{L}/u.test(header)) return undefined;
  const whole = folded(header.slice(0, 200));
  // "Until (exclusive)" or "End (UTC)" would be misread without its remark.
  const hasMeaningfulRemark = /[([【].*(utc|gmt|excl|不含|分钟|minute|每天|per day)/.test(whole);
  const bare = whole.replace(REMARK, '');
  // "手机号 Phone" says one thing twice.
  const halves = [bare.replace(/[^\p{Script=Han}]/gu, ''), bare.replace(/\p{Script=Han}/gu, '')];
  const read = (text: string): Field | undefined => {
    const key = text.replace(/[^\p{L}\p{N}]/gu, '');
    return (Object.keys(headers) as Field[]).find((field) => headers[field]?.test(key));
  };
  const [chinese, english] = halves.map(read);
  const remark = (whole.match(REMARK) ?? []).join('');
  const withoutRemark = read(bare) ?? (chinese === english ? chinese : undefined);
  const harmless: RegExp | undefined = withoutRemark && harmlessRemarks?.[withoutRemark];
  const isHarmless = harmless?.test(remark.replace(/[^\p{L}\p{N}]/gu, ''));
  // "Passcode (admin)" is the admin passcode.
  return (
    read(whole) ??
    read(remark + bare) ??
    (hasMeaningfulRemark || isHarmless === false ? undefined : withoutRemark)
  );
}
