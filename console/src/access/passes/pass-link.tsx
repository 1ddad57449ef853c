import { Alert, Button, Stack, Text } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { t } from 'i18next';
import type { MyPin, Pass } from 'latchkey-sdk';
import type { ReactElement, ReactNode } from 'react';
import { isUnended, usePass } from '../../api/passes';
import { Concealed, Digits } from '../../ui/concealed';
import { CopyField } from '../../ui/copy-field';
import { showOutcome } from '../../ui/dialogs';
import { linkTo, LinkToSend } from '../../ui/link-to-send';
import { Note } from '../../ui/rows';
import { Loaded } from '../../ui/states';
import { guestOf } from '../../words/passes';
import { showEndInstant } from '../../words/time';
import { PinLine } from '../devices/pin-line';

function PinAtDoor({ pin }: { pin: MyPin }): ReactElement {
  return (
    <div role="group" aria-label={pin.machineName}>
      <Text size="sm" fw={600}>
        {pin.machineName}
      </Text>
      <Concealed show={t('ownPin.show')}>
        <Digits>{pin.pin}</Digits>
      </Concealed>
      <PinLine pin={pin} />
    </div>
  );
}

function LinkAndPins({ pass }: { pass: Pass }): ReactElement {
  if (!isUnended(pass)) return <Note>{t('pass.isOver')}</Note>;
  if (pass.code === '')
    return (
      <Alert color="brass" role="note">
        {t('pass.noCode')}
      </Alert>
    );
  return (
    <Stack>
      <LinkToSend link={linkTo('pass', pass.code)} />
      <Note>{t('pass.send', { name: guestOf(pass), time: showEndInstant(pass.EndsAt, pass.timeZone) })}</Note>
      {pass.pins.map((pin) => (
        <PinAtDoor key={pin.mac} pin={pin} />
      ))}
    </Stack>
  );
}

/** It follows the pass, since a lock confirms a PIN a little later, and may need other digits. */
function FreshLink({ known }: { known: Pass }): ReactElement {
  return (
    <Loaded query={usePass(known.id, known)}>
      {(pass) => (pass ? <LinkAndPins pass={pass} /> : <Note>{t('refusal.pass_not_found')}</Note>)}
    </Loaded>
  );
}

export function showPassLink(title: string, pass: Pass, more?: ReactNode): void {
  showOutcome(
    title,
    <>
      <FreshLink known={pass} />
      {more}
    </>,
  );
}

export function CopyPassLink({ pass }: { pass: Pass }): ReactElement {
  const { copy, copied, error } = useClipboard();
  const link = linkTo('pass', pass.code);
  // Browsers have no clipboard for a plain HTTP address, and may refuse it elsewhere.
  if (error) return <CopyField label={t('link.link')} value={link} />;
  return (
    <Button variant="default" size="xs" onClick={() => copy(link)}>
      {copied ? t('copy.done') : t('pass.copy')}
    </Button>
  );
}
