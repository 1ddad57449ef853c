/** A mail in plain text. It is sealed in the outbox, and erased once it has left. */
export interface Letter {
  to: string;
  subject: string;
  text: string;
}
