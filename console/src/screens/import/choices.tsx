import { Checkbox, Paper, Stack, Text } from '@mantine/core';
import { t } from 'i18next';
import type { ReactElement, ReactNode } from 'react';
import { doorNamesOf, unlistedOf } from './cell-words';
import { FirstFew } from './first-few';
import { hasOpenLink, hasUnlisted } from './row-notes';
import type { Choices, Report } from './upload';

interface Props {
  report: Report;
  choices: Choices;
  onChange: (choices: Choices) => void;
  disabled: boolean;
}

function Panel({ children }: { children: ReactNode }): ReactElement {
  return (
    <Paper p="sm" bd="1px solid var(--line)">
      <Stack gap="xs">{children}</Stack>
    </Paper>
  );
}

/** A tick can remove its own reason from the preview, and must then stay so that it can be taken back. */
const isInUse = (choice: keyof Choices, { report, choices }: Props): boolean =>
  choices[choice] || report.choices[choice];

export function ReplaceChoice(props: Props): ReactElement | null {
  const { report, choices, onChange, disabled } = props;
  const names = doorNamesOf(report);
  const lines = report.Rows.filter(hasUnlisted).map((row) =>
    t('import.unlisted.line', {
      person: row.values.Name ?? row.values.Phone ?? row.values.Email,
      doors: unlistedOf(row, names),
    }),
  );
  if (lines.length === 0 && !isInUse('Replace', props)) return null;
  return (
    <Panel>
      {lines.length > 0 && (
        <>
          <Text size="sm">{t('import.unlisted.about', { count: lines.length })}</Text>
          <FirstFew lines={lines} />
        </>
      )}
      <Checkbox
        label={t('import.unlisted.end')}
        description={t('import.unlisted.limits')}
        checked={choices.Replace}
        disabled={disabled}
        onChange={() => onChange({ ...choices, Replace: !choices.Replace })}
      />
    </Panel>
  );
}

export function NewLinksChoice(props: Props): ReactElement | null {
  const { report, choices, onChange, disabled } = props;
  if (!report.Rows.some(hasOpenLink) && !isInUse('NewCodes', props)) return null;
  return (
    <Panel>
      <Checkbox
        label={t('import.newLinks.make')}
        description={t('import.newLinks.consequence')}
        checked={choices.NewCodes}
        disabled={disabled}
        onChange={() => onChange({ ...choices, NewCodes: !choices.NewCodes })}
      />
    </Panel>
  );
}
