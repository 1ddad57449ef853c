// Swagger UI's own filter does not look at names or summaries, and leaves the sections closed.

/** The part of Immutable.js that Swagger UI's state needs here. */
interface Collection {
  size: number;
  get(key: string): Collection;
  getIn(path: (string | number)[]): string | undefined;
  set(key: string, value: Collection): Collection;
  map(change: (item: Collection) => Collection): Collection;
  filter(keep: (item: Collection) => boolean): Collection;
}

interface System {
  layoutSelectors: { currentFilter(): string | boolean };
  specSelectors: { specJson(): { getIn(path: (string | number)[]): unknown } };
}

type IsShown = (path: unknown, byDefault: boolean) => boolean;

/** Runs in the browser, so it can use nothing from outside its body. */
export const filterPlugin = (): object => ({
  fn: {
    opsFilter: (sections: Collection, phrase: string): Collection => {
      const words = phrase.toLowerCase().split(/\s+/);
      const matches = (entry: Collection): boolean => {
        const text = [
          ['path'],
          ['operation', 'operationId'],
          ['operation', 'summary'],
          ['operation', 'tags', 0],
        ]
          .map((path) => entry.getIn(path))
          .join(' ');
        return words.every((word) => text.toLowerCase().includes(word));
      };
      return sections
        .map((section) => section.set('operations', section.get('operations').filter(matches)))
        .filter((section) => section.get('operations').size > 0);
    },
  },
  statePlugins: {
    layout: {
      wrapSelectors: {
        // The first section starts open, and every section is open while something is sought.
        isShown:
          (isShown: IsShown, { layoutSelectors, specSelectors }: System) =>
          (_state: unknown, path: unknown, byDefault: boolean): boolean => {
            if (!Array.isArray(path) || path[0] !== 'operations-tag') return isShown(path, byDefault);
            const phrase = layoutSelectors.currentFilter();
            if (typeof phrase === 'string' && phrase !== '') return true;
            return isShown(path, path[1] === specSelectors.specJson().getIn(['tags', 0, 'name']));
          },
      },
    },
  },
});
