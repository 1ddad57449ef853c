const unsaved = new Map<string, string>();

/** `localStorage`, which a browser may refuse. What is stored then lasts as long as the page. */
export const storage = {
  getItem(key: string): string | null {
    try {
      return unsaved.get(key) ?? localStorage.getItem(key);
    } catch {
      return null;
    }
  },
  setItem(key: string, value: string): void {
    try {
      localStorage.setItem(key, value);
      unsaved.delete(key);
    } catch {
      unsaved.set(key, value);
    }
  },
};
