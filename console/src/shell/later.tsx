import { type ComponentType, type ReactNode, useEffect, useState } from 'react';

type Later = ((props: { fallback: ReactNode }) => ReactNode) & { preload: () => Promise<void> };

/** As React's `lazy`, which would keep its fallback up for 300 ms however soon the code came. */
export function later(load: () => Promise<{ default: ComponentType }>): Later {
  let outcome: { Loaded?: ComponentType; error?: unknown } | undefined;
  async function preload(): Promise<void> {
    outcome ??= await load().then(
      (module) => ({ Loaded: module.default }),
      (error: unknown) => ({ error }),
    );
  }

  function Later({ fallback }: { fallback: ReactNode }): ReactNode {
    const [known, setKnown] = useState(outcome);
    useEffect(() => void preload().then(() => setKnown(outcome)), []);
    if (!known) return fallback;
    if (!known.Loaded) throw known.error;
    return <known.Loaded />;
  }

  return Object.assign(Later, { preload });
}
