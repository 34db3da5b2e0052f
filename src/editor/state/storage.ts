import { notify } from '../notify.ts';

/** What was kept under `key`. Anything may be there, so the caller checks it. */
export function recall(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(`pollen.${key}`) ?? 'null');
  } catch {
    return null;
  }
}

/** Keeps a value in the browser, and tells whether that worked. */
export function remember(key: string, value: unknown): boolean {
  try {
    localStorage.setItem(`pollen.${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export function warnOfStorage(): void {
  notify(
    "This browser's storage is blocked or full, so nothing is saved there. Keep the address, or download the recipe.",
  );
}
