import type { Language } from '../../platform/errors/wording.js';
import type { SecretBox } from '../../platform/secrets/secret-box.js';

/** The payload of a text or an e-mail. It is sealed in the outbox, and erased once it has left. */
export interface CodeMessage {
  to: string;
  code: string;
  language: Language;
}

export const sealCodeMessage = (secrets: SecretBox, message: CodeMessage): string =>
  secrets.seal(JSON.stringify(message));
