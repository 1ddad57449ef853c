import { useLocation } from 'wouter';
// The router's own hook decodes the query once too often, which would spoil a `%` in a search.
import { useSearch } from 'wouter/use-browser-location';

export interface Filters {
  get: (name: string) => string;
  /** An empty value is dropped. Back undoes each change, unless it is made with `replace`. */
  set: (changes: Record<string, string>, options?: { replace: boolean }) => void;
}

/** What a screen shows is in its address, so that Back, reload and a shared link all work. */
export function useFilters(): Filters {
  const current = new URLSearchParams(useSearch());
  const [path, navigate] = useLocation();
  return {
    get: (name) => current.get(name) ?? '',
    set: (changes, options) => {
      const merged = Object.entries({
        ...Object.fromEntries(new URLSearchParams(location.search)),
        ...changes,
      });
      const query = new URLSearchParams(merged.filter(([, value]) => value !== '')).toString();
      if (query !== location.search.slice(1)) navigate(query ? `${path}?${query}` : path, options);
    },
  };
}
