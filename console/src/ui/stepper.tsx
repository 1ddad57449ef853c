import { ActionIcon, Group } from '@mantine/core';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';

interface Props {
  /** The buttons' names. */
  earlier: string;
  later: string;
  isAtStart?: boolean;
  isAtEnd?: boolean;
  move: (steps: number) => void;
}

/** Moves a period back or forth. */
export function Stepper({ earlier, later, isAtStart, isAtEnd, move }: Props): ReactElement {
  return (
    <Group gap={4} wrap="nowrap">
      <ActionIcon
        variant="default"
        size="lg"
        aria-label={earlier}
        disabled={isAtStart}
        onClick={() => move(-1)}
      >
        <ChevronLeft size={18} />
      </ActionIcon>
      <ActionIcon variant="default" size="lg" aria-label={later} disabled={isAtEnd} onClick={() => move(1)}>
        <ChevronRight size={18} />
      </ActionIcon>
    </Group>
  );
}
