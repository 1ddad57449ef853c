import { Alert } from '@mantine/core';
import { type ReactElement, useEffect, useRef } from 'react';

/** It takes the focus, and so comes into view, since the button that led here is gone. */
export function StepHeading({ title, hint }: { title: string; hint: string }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => element.current?.focus(), []);
  return (
    <Alert
      color="brass"
      role="note"
      title={title}
      tabIndex={-1}
      ref={element}
      style={{ scrollMarginTop: '12rem' }}
    >
      {hint}
    </Alert>
  );
}
