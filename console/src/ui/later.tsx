import { type ComponentType, type ReactNode, useEffect, useState } from 'react';

type Later<Props> = ((props: Props & { fallback: ReactNode }) => ReactNode) & {
  preload: () => Promise<void>;
};

/** As React's `lazy`, which would keep its fallback up for 300 ms however soon the code came. */
export function later<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): Later<Props> {
  let outcome: { Loaded?: ComponentType<Props>; error?: unknown } | undefined;
  async function preload(): Promise<void> {
    outcome ??= await load().then(
      (module) => ({ Loaded: module.default }),
      (error: unknown) => ({ error }),
    );
  }

  function Later(props: Props & { fallback: ReactNode }): ReactNode {
    const [known, setKnown] = useState(outcome);
    useEffect(() => void preload().then(() => setKnown(outcome)), []);
    if (!known) return props.fallback;
    if (!known.Loaded) throw known.error;
    return <known.Loaded {...props} />;
  }

  return Object.assign(Later, { preload });
}
