import type { MouseEvent } from 'react';

/** Ignores the second click of a double one, which may land on whatever the first has put there. */
export const singleClick =
  (act?: () => unknown) =>
  (event: MouseEvent): void => {
    if (event.detail > 1) event.preventDefault();
    else act?.();
  };
