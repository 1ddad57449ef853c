import {
  createCipheriv,
  createDecipheriv,
  createHmac,
  createSecretKey,
  hkdfSync,
  type KeyObject,
  randomBytes,
} from 'node:crypto';

const CIPHER = 'aes-256-gcm';
const IV_BYTES = 12;
const TAG_BYTES = 16;

const derive = (key: Buffer, purpose: string): KeyObject =>
  createSecretKey(Buffer.from(hkdfSync('sha256', key, '', `latchkey ${purpose}`, 32)));

/** Everything that depends on SECRET_KEY. Stored data depends on these formats. */
export class SecretBox {
  private readonly cipherKey: KeyObject;
  private readonly digestKey: KeyObject;

  constructor(secretKey: Buffer) {
    this.cipherKey = derive(secretKey, 'encryption');
    this.digestKey = derive(secretKey, 'digest');
  }

  /** Base64 of IV, ciphertext and tag. Empty text stays empty, so "none" needs no key to see. */
  seal(text: string): string {
    if (text === '') return '';
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv(CIPHER, this.cipherKey, iv);
    return Buffer.concat([iv, cipher.update(text, 'utf8'), cipher.final(), cipher.getAuthTag()]).toString(
      'base64',
    );
  }

  open(sealed: string): string {
    if (sealed === '') return '';
    const bytes = Buffer.from(sealed, 'base64');
    const decipher = createDecipheriv(CIPHER, this.cipherKey, bytes.subarray(0, IV_BYTES));
    decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
    return decipher.update(bytes.subarray(IV_BYTES, -TAG_BYTES), undefined, 'utf8') + decipher.final('utf8');
  }

  /** For values that could be guessed from a plain digest, such as phones and six-digit codes. */
  keyedDigest(...parts: string[]): string {
    return createHmac('sha256', this.digestKey).update(JSON.stringify(parts)).digest('hex');
  }

  /** Tells whether two keys are the same without revealing either. */
  get fingerprint(): string {
    return this.keyedDigest('fingerprint');
  }
}
