// Ending or renewing a pass stops its link at once. The locks are another matter.
import { t } from 'i18next';
import type { Pass } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { refsOf } from '../../api/client';
import { hasLock } from '../../api/devices';
import { Note } from '../../ui/rows';
import { namesOfDoors } from '../../words/values';
import { LocksToWatch } from '../devices/locks-to-watch';
import { PinRemoval } from '../devices/pin-removal';
import { PasscodesToChange } from '../passcodes-to-change';
import { WithDoors } from '../with-doors';

export function AfterEnding({ pass }: { pass: Pass }): ReactElement {
  return (
    <WithDoors macs={pass.macs}>
      {(doors) => {
        const due = doors.filter(({ passcodeChangeDue }) => passcodeChangeDue);
        return (
          <>
            <PinRemoval
              person={{ id: pass.userId }}
              doors={refsOf(pass.macs)}
              locks={doors.filter(hasLock)}
            />
            {due.length > 0 && <PasscodesToChange doors={due} />}
          </>
        );
      }}
    </WithDoors>
  );
}

/** After a renewal, or a change to many passes: what the old links have shown may still open these doors. */
export function OldDigits({ macs }: { macs: string[] }): ReactElement {
  return (
    <WithDoors macs={macs}>
      {(doors) => {
        const locks = doors.filter(hasLock);
        const withPasscode = doors.filter(({ userPass }) => userPass !== '');
        return (
          <>
            {withPasscode.length > 0 && (
              <Note>{t('pass.oldPasscode', { doors: namesOfDoors(withPasscode) })}</Note>
            )}
            {locks.length > 0 && <LocksToWatch locks={locks} text={t('pass.oldPins')} />}
          </>
        );
      }}
    </WithDoors>
  );
}
