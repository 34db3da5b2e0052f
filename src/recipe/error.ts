/**
 * A recipe, or a request made with one, that cannot be honoured. The message is one line that names the cause.
 *
 * @example
 * ```js
 * import { createNoise, RecipeError } from 'pollen-noise';
 *
 * try {
 *   createNoise({ kind: 'noise', warp: { octaves: 12 } });
 * } catch (error) {
 *   if (error instanceof RecipeError) console.log(error.field); // warp.octaves
 * }
 * ```
 */
export class RecipeError extends Error {
  override name = 'RecipeError';
  /** The path of the property at fault, such as `warp.strength`, where there is one. */
  readonly field: string | undefined;

  constructor(message: string, field?: string) {
    super(message);
    this.field = field;
  }
}

const MAX_QUOTE_LENGTH = 60;

/** One UTF-16 unit as JSON escapes it. */
export function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Any value as short text on one line, with control characters escaped, for use in a message. */
export function quote(value: unknown, depth = 0): string {
  const text = spell(value, depth).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, escapeCharacter);
  return text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text;
}

function spell(value: unknown, depth: number): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, MAX_QUOTE_LENGTH));
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (!Array.isArray(value)) return 'an object';
  if (depth > 1) return '[…]';
  return `[${Array.from(value.slice(0, MAX_QUOTE_LENGTH), (item) => quote(item, depth + 1)).join(', ')}]`;
}

/** The error for a bad value: its path, what was given and what is allowed. */
export function badValue(path: string, given: unknown, allowed: string): RecipeError {
  return new RecipeError(`${path} is ${quote(given)}, but must be ${allowed}`, path);
}

/** "a, b or c". */
export function either(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
