import { useRef } from 'react';
import { codeOf, isUndecided } from '../../api/refusals';

/** Logs in, and accepts the invitation if there is one. Each of the account forms ends with it. */
export type Enter = (identity: string, password: string, otp?: string) => Promise<void>;

type EnterAfter = (prepare: () => Promise<unknown>, identity: string, password: string) => Promise<void>;

/**
 * For a form that makes an account or sets its password, and then logs in. Neither can be done twice,
 * so once it may have happened, the next try starts with the login.
 */
export function useEnterAfter(enter: Enter): EnterAfter {
  const mayBeDone = useRef<string>(undefined);
  return async (prepare, identity, password) => {
    const attempt = JSON.stringify([identity, password]);
    if (mayBeDone.current === attempt) {
      try {
        await enter(identity, password);
        return;
      } catch (error) {
        if (codeOf(error) !== 'account_not_found' && codeOf(error) !== 'wrong_password') throw error;
      }
    }
    mayBeDone.current = attempt;
    await prepare().catch((error: unknown) => {
      if (!isUndecided(error)) mayBeDone.current = undefined;
      throw error;
    });
    await enter(identity, password);
  };
}
