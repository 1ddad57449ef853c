import type { OutboxMessage } from '../../platform/database/entities/outbox-message.js';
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

export const openCodeMessage = (secrets: SecretBox, { payload }: OutboxMessage): CodeMessage =>
  JSON.parse(secrets.open(payload)) as CodeMessage;
