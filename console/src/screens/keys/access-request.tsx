import { Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { Machine, PermissionRecord } from 'latchkey-sdk';
import { DoorOpen } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { termsOfKey } from '../../access/key-terms';
import {
  draftOf,
  faultsOf,
  NEW_DRAFT,
  TERMS_REFUSALS,
  type TermsDraft,
  termsOfDraft,
  termsToSend,
} from '../../access/terms-draft';
import { TermsFields } from '../../access/terms-fields';
import { api } from '../../api/client';
import { GUEST, isRated, MANAGER, USER } from '../../api/doors';
import { required } from '../../ui/action-form';
import { announce, DialogForm } from '../../ui/dialogs';
import { NO_MOMENT } from '../../ui/moment';
import { Row, Rows, Tile } from '../../ui/rows';
import { nowIn, type WallClock } from '../../words/time';
import { showRate } from '../../words/values';

function WhichDoor({ onFound }: { onFound: (door: Machine) => void }): ReactElement {
  const form = useForm({ initialValues: { mac: '' }, validate: { mac: required } });
  return (
    <DialogForm
      form={form}
      refusals={{ machine_not_found: 'mac', Mac: 'mac' }}
      submit={t('request.next')}
      action={async () =>
        onFound((await api.getMachine({ body: { MacList: { Mac: form.values.mac } } })).MachineInfo)
      }
    >
      <TextInput
        label={t('doors.id')}
        description={t('doors.idHint')}
        data-autofocus
        {...form.getInputProps('mac')}
      />
    </DialogForm>
  );
}

/** An approved request takes the place of the key that they hold. So it starts from all of that key's terms but the end. */
function renewalOf(held: PermissionRecord, now: WallClock): TermsDraft {
  const terms = termsOfKey(held);
  const start = terms.start !== null && terms.start > now ? terms.start : null;
  const maxUses = held.UsesLeft === 0 ? held.MaxUses : held.UsesLeft;
  return { ...draftOf({ ...terms, start, maxUses }), end: NO_MOMENT, hasNoEnd: false };
}

function OnWhatTerms({ door, held }: { door: Machine; held: PermissionRecord | undefined }): ReactElement {
  const [openedAt] = useState(() => nowIn(door.timeZone));
  const form = useForm({
    initialValues: {
      ...(held ? renewalOf(held, openedAt) : NEW_DRAFT),
      reason: '',
    },
    validate: (draft) => faultsOf(draft, door.timeZone),
  });
  return (
    <DialogForm
      form={form}
      refusals={{ ...TERMS_REFUSALS, Reason: 'reason' }}
      submit={t('request.send')}
      action={async (once) => {
        const terms = termsToSend(termsOfDraft(form.values, door.timeZone));
        // Money with no bound at all would count as a top-up, and the time asked for would be lost.
        if (terms.Money) terms.StartTime ??= openedAt;
        await api.applyForPermission({
          ...once,
          body: { ApplyDetail: { Mac: door.macAddress, Reason: form.values.reason, ...terms } },
        });
        announce(t('request.sent'));
      }}
    >
      <Rows>
        <Row
          lead={<Tile icon={DoorOpen} />}
          title={door.machineName}
          details={[isRated(door) && showRate(door.hourlyRate)]}
        />
      </Rows>
      <TermsFields
        form={form}
        zone={door.timeZone}
        levels={[GUEST, USER, MANAGER]}
        takesCredit={isRated(door)}
      />
      <Textarea label={t('request.reason')} maxLength={200} {...form.getInputProps('reason')} />
    </DialogForm>
  );
}

export default function AccessRequest({
  known,
  held,
}: {
  known?: Machine;
  held?: PermissionRecord;
}): ReactElement {
  const [door, setDoor] = useState(known);
  return door ? <OnWhatTerms door={door} held={held} /> : <WhichDoor onFound={setDoor} />;
}
