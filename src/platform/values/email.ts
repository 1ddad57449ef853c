// Refuses whatever could name a second recipient or start another header.
const ADDRESS = /^[^\s\p{Cc}@<>,;:"()[\]\\]+@[^\s\p{Cc}@<>,;:"()[\]\\]+$/u;

export const isEmail = (text: string): boolean => ADDRESS.test(text);

export const emailKey = (text: string): string => text.trim().toLowerCase();
