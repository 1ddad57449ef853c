import { type ComponentType, type ReactNode, useEffect, useState } from 'react';
import { NotFetched } from './states';

type Later<Props> = ((props: Props & { fallback: ReactNode }) => ReactNode) & {
  preload: () => Promise<void>;
};

/** As React's `lazy`, which would keep its fallback up for 300 ms however soon the code came. */
export function later<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): Later<Props> {
  let Loaded: ComponentType<Props> | undefined;
  /** A failure is not kept, so that the next use tries again. */
  async function preload(): Promise<void> {
    Loaded ??= await load().then(
      (module) => module.default,
      () => undefined,
    );
  }

  function Later(props: Props & { fallback: ReactNode }): ReactNode {
    const [isSettled, setSettled] = useState(Loaded !== undefined);
    useEffect(() => void preload().then(() => setSettled(true)), []);
    if (Loaded) return <Loaded {...props} />;
    // In its own place: the page around it may hold a passcode that cannot be fetched again.
    return isSettled ? <NotFetched /> : props.fallback;
  }

  return Object.assign(Later, { preload });
}
