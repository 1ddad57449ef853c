/** The console's own refusal of what was typed. Its message is for the user, in their language. */
export class WordedError extends Error {}
