export interface Note {
  get(): string | undefined;
  set(value: string | undefined): void;
}

/** A string in Web Storage. Where the browser forbids that, it lasts as long as the page; `StorageWarning` says so. */
export function note(area: 'localStorage' | 'sessionStorage', key: string): Note {
  let unstored: string | undefined;
  return {
    get() {
      try {
        return unstored ?? window[area].getItem(key) ?? undefined;
      } catch {
        return unstored;
      }
    },
    set(value) {
      try {
        if (value === undefined) window[area].removeItem(key);
        else window[area].setItem(key, value);
        unstored = undefined;
      } catch {
        unstored = value;
      }
    },
  };
}
