// Refuses whatever could name a second recipient or start another header.
const ADDRESS = /^[^\s\p{Cc}@<>,;:"()[\]\\]+@[^\s\p{Cc}@<>,;:"()[\]\\]+$/u;

export const isEmail = (text: string): boolean => ADDRESS.test(text);

/** Chat programs and web pages put invisible marks around what is copied from them. */
export const bareEmail = (text: string): string => /[^\s\p{Cf}](.*[^\s\p{Cf}])?/su.exec(text)?.[0] ?? '';

export const emailKey = (text: string): string => bareEmail(text).toLowerCase();

/** Every key under which this address may be stored, best first. An account that 1.1.0 registered twice has kept its marks. */
export const emailKeys = (text: string): string[] => [
  ...new Set([text.trim().toLowerCase(), emailKey(text)]),
];
