// An old server that sent UTF-8 over a latin1 connection had each byte stored as a character.

/** MySQL's latin1 is Windows-1252, whose five gaps keep their own numbers. These are its bytes from 0x80. */
const FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function byteOf(character: string): number {
  const index = FROM_0X80.indexOf(character);
  return index < 0 ? character.charCodeAt(0) : 0x80 + index;
}

/** The text that was meant, or the text itself if its bytes are not UTF-8, as those of `Müller` are not. */
export function repairText(text: string): string {
  if (!/[Â-ô]/.test(text)) return text;
  const bytes = Array.from(text, byteOf);
  if (bytes.some((byte) => byte > 0xff)) return text;
  try {
    // As a stream, since a short column may have cut the last character.
    const meant = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(Uint8Array.from(bytes), {
      stream: true,
    });
    return Buffer.byteLength(meant) === bytes.length || /\p{Script=Han}/u.test(meant) ? meant : text;
  } catch {
    return text;
  }
}
