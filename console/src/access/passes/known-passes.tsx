import { Alert, Badge, Button, Group, Stack, Text, Title } from '@mantine/core';
import { t } from 'i18next';
import type { Pass } from 'latchkey-sdk';
import { type ReactElement, type ReactNode, useState } from 'react';
import { api } from '../../api/client';
import type { Once } from '../../api/use-action';
import { ActionForm } from '../../ui/action-form';
import { Note, Row, Rows } from '../../ui/rows';
import { singleClick } from '../../ui/single-click';
import { doorNamesOf, guestOf, termsOfPass } from '../../words/passes';
import { limitsOf } from '../../words/terms';
import { facts } from '../../words/values';
import { OldDigits } from './aftermath';
import { CopyPassLink } from './pass-link';

type Remedy = 'renew' | 'end';

interface Question {
  remedy: Remedy;
  passes: Pass[];
  /** The pass beneath which it is asked, unless it is about all of them. */
  passId?: number;
}

/** Each pass has its own key, so that a second try repeats none that was done. */
async function apply(remedy: Remedy, { id: PassId }: Pass, { headers }: Once): Promise<void> {
  const once = { headers: { 'Idempotency-Key': `${headers['Idempotency-Key'] ?? ''}-${PassId}` } };
  if (remedy === 'end') await api.endPass({ ...once, body: { PassId } });
  else await api.updatePass({ ...once, body: { Pass: { PassId, Renew: true } } });
}

interface Props {
  passes: Pass[];
  /** Who may know the links. By default it is a former manager. */
  hint?: string;
  title?: string;
}

/** The passes whose links someone else may know. It asks in place, since another dialog would replace this list. */
export function KnownPasses({
  passes: unended,
  title = t('known.title'),
  hint = t('known.hint'),
}: Props): ReactNode {
  const [done, setDone] = useState(new Map<number, { pass: Pass; remedy: Remedy }>());
  const [question, ask] = useState<Question>();
  const ended = [...done.values()].filter(({ remedy }) => remedy === 'end').map(({ pass }) => pass);
  const passes = [...unended.filter(({ id }) => done.get(id)?.remedy !== 'end'), ...ended].sort(
    (a, b) => b.id - a.id,
  );
  const open = passes.filter(({ id }) => !done.has(id));
  if (passes.length === 0) return null;

  async function answer({ remedy, passes: chosen }: Question, once: Once): Promise<void> {
    for (const pass of chosen.filter(({ id }) => open.some((each) => each.id === id))) {
      await apply(remedy, pass, once);
      setDone((before) => new Map(before).set(pass.id, { pass, remedy }));
    }
    ask(undefined);
  }

  const asked = question && (
    <Alert color="brass" role="group" mt="xs">
      <ActionForm
        isDangerous
        submit={t(`known.${question.remedy}.submit`)}
        action={(once) => answer(question, once)}
        onCancel={() => ask(undefined)}
      >
        <Text size="sm" tabIndex={-1} ref={focusOnce}>
          {t(`known.${question.remedy}.text`, { count: question.passes.length })}{' '}
          {question.remedy === 'renew' && question.passes.some(({ code }) => code === '') && t('known.blind')}
        </Text>
      </ActionForm>
    </Alert>
  );
  const offer = (label: 'one' | 'all', chosen: Pass[], passId?: number): ReactElement[] =>
    (['renew', 'end'] as const).map((remedy) => (
      <Button
        key={remedy}
        variant="light"
        size="xs"
        color={remedy === 'end' ? 'red' : undefined}
        disabled={question !== undefined}
        onClick={singleClick(() => ask({ remedy, passes: chosen, passId }))}
      >
        {t(`known.${remedy}.${label}`)}
      </Button>
    ));

  function rowOf(pass: Pass): ReactElement {
    const { remedy, pass: before } = done.get(pass.id) ?? {};
    // The list has the old link until it is read again.
    const hasNewLink = remedy === 'renew' && pass.code !== '' && pass.code !== before?.code;
    return (
      <Row
        key={pass.id}
        title={facts(guestOf(pass), doorNamesOf(pass))}
        badge={
          remedy && <Badge color={remedy === 'end' ? 'gray' : 'pine'}>{t(`known.${remedy}.done`)}</Badge>
        }
        details={[
          facts(...limitsOf(termsOfPass(pass))),
          remedy === 'renew' && pass.code === '' && t('pass.noCode'),
        ]}
        end={
          remedy
            ? hasNewLink && <CopyPassLink pass={pass} />
            : question?.passId !== pass.id && offer('one', [pass], pass.id)
        }
      >
        {question?.passId === pass.id && asked}
      </Row>
    );
  }

  return (
    <Stack gap="xs" component="section" aria-label={title}>
      <div>
        <Title order={3}>{title}</Title>
        <Note>{hint}</Note>
      </div>
      {open.length > 1 && <Group gap="xs">{offer('all', open)}</Group>}
      {question?.passId === undefined && asked}
      <Rows>{passes.map(rowOf)}</Rows>
      {done.size > 0 && (
        <OldDigits macs={[...new Set([...done.values()].flatMap(({ pass }) => pass.macs))]} />
      )}
    </Stack>
  );
}

/** The button that asked is disabled or gone, so the question takes over its focus. */
function focusOnce(text: HTMLElement | null): void {
  text?.focus();
}
