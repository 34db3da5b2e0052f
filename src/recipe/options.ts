import { quote } from './error.ts';
import { suggestWord } from './spelling.ts';

const warned = /* @__PURE__ */ new Set<string>();

export function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(`pollen: ${message}`);
  warned.add(message);
}

/**
 * Warns, once for each, of options that the library does not know and so ignores. It does not throw, since a program
 * may pass an object that holds more than the options.
 */
export function warnOfUnknown(options: object | undefined, known: readonly string[]): void {
  for (const name of Object.keys(typeof options === 'object' ? (options ?? {}) : {})) {
    if (known.includes(name)) continue;
    const near = suggestWord(name, known);
    const advice = near ? `did you mean ${quote(near)}?` : `the options are ${known.join(', ')}`;
    warnOnce(`the option ${quote(name)} is ignored; ${advice}`);
  }
}
