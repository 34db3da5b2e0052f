import { notify } from '../notify.ts';

/** Who sees a kept value: every tab of the browser, or this tab alone, until it is closed. */
type StorageScope = 'browser' | 'tab';

const storageOf = (scope: StorageScope): Storage => (scope === 'tab' ? sessionStorage : localStorage);

/** What was kept under `key`, or `undefined`. Anything may be there, so the caller checks it. */
export function recall(key: string, scope: StorageScope = 'browser'): unknown {
  try {
    const text = storageOf(scope).getItem(`pollen.${key}`);
    return text === null ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Keeps a value, and tells whether that worked. */
export function remember(key: string, value: unknown, scope: StorageScope = 'browser'): boolean {
  try {
    storageOf(scope).setItem(`pollen.${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** This tab's own work. A new tab starts from a copy of the latest work of any tab, and goes its own way from there. */
export function recallWork(key: string): unknown {
  const own = recall(key, 'tab');
  if (own !== undefined) return own;
  const latest = recall(key) ?? null;
  remember(key, latest, 'tab');
  return latest;
}

/** Keeps work for this tab and for the next new one, and tells whether it will outlast the tab. */
export function rememberWork(key: string, value: unknown): boolean {
  remember(key, value, 'tab');
  return remember(key, value);
}

export function warnOfStorage(): void {
  notify(
    "This browser's storage is blocked or full, so nothing is saved there. Keep the address, or download the recipe.",
  );
}
