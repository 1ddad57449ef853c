import { createHmac } from 'node:crypto';
import { PASSWORD } from './client';

/** What an authenticator app shows `steps` half minutes from now. It follows RFC 6238, and shares no code with the server. */
export function otp(base32, steps = 0) {
  const bits = [...base32].map((letter) =>
    'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'.indexOf(letter).toString(2).padStart(5, '0'),
  );
  const key = Buffer.from(
    bits
      .join('')
      .match(/.{8}/g)
      .map((byte) => parseInt(byte, 2)),
  );
  const counter = Buffer.alloc(8);
  counter.writeBigUInt64BE(BigInt(Math.floor(Date.now() / 30_000) + steps));
  const digest = createHmac('sha1', key).update(counter).digest();
  return String((digest.readUInt32BE(digest[19] & 15) & 0x7fffffff) % 1e6).padStart(6, '0');
}

/** Turns it on. `used` is the code that confirmed it. */
export async function enrol(user, more = {}) {
  const { Secret } = await user.call('startTwoFactor', { Password: PASSWORD, ...more });
  const used = otp(Secret);
  const { RecoveryCodes } = await user.call('confirmTwoFactor', { Otp: used });
  return { Secret, used, RecoveryCodes };
}
