import type { Caller } from '../../access/caller.js';
import { userView } from '../../access/user-views.js';
import type * as models from '../../generated/models.js';
import { Credential } from '../../platform/database/entities/credential.js';
import { User } from '../../platform/database/entities/user.js';
import type { Reader } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { hasSecondFactor } from '../two-factor/second-factors.js';

/** The caller's account, with the settings that nobody else sees. */
export async function ownProfile(db: Reader, { id, pushToken }: Caller): Promise<models.User> {
  const user = await db.orm.findOneBy(User, { id });
  if (!user) throw refuse.badToken();
  return {
    ...userView(user, true),
    pushToken: pushToken ?? '',
    emailVerified: user.emailVerified,
    notifyByEmail: await db.orm.existsBy(Credential, { userId: id, notifyByEmail: true }),
    twoFactor: await hasSecondFactor(db, id),
  };
}
