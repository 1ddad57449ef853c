const FULL_WIDTH_SHIFT = 0xfee0;

/** Chinese keyboards type ASCII's digits, letters and signs in full-width forms. */
export const halfWidth = (text: string): string =>
  text.replace(/[\uff01-\uff5e]/g, (character) =>
    String.fromCharCode(character.charCodeAt(0) - FULL_WIDTH_SHIFT),
  );

/** Counts code points, as JSON Schema and MySQL do, so an emoji is one character. */
export const isLongerThan = (text: string, characters: number): boolean =>
  text.length > characters && Array.from(text).length > characters;

export const isAll = (text: string): boolean => text.toLowerCase() === 'all';
