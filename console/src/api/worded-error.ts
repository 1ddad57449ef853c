/** The console's own refusal of what was typed. Its message is for the user, in their language. */
export class WordedError extends Error {
  /** The API's name for the field beside which a form shows it. */
  readonly field: string | undefined;

  constructor(message: string, field?: string) {
    super(message);
    this.field = field;
  }
}
