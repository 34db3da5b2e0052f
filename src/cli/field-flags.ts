import type { Fields } from '../recipe/field.ts';
import { FIELDS } from '../recipe/schema.ts';
import { findWord } from '../recipe/spelling.ts';

const ALL_FIELDS: Fields = Object.assign({}, ...Object.values(FIELDS));

/**
 * How to say with `--set` what a flag such as `--tile`, `--seed=7` or `--warp-strength` tries to, if it names a field
 * of a recipe. `next` is the word after it.
 */
export function adviceOnFlag(flag: string, next = ''): string | undefined {
  const [, negated, written = '', attached] = /^--?(no-)?([^=]+)(?:=(.*))?$/.exec(flag) ?? [];
  const [first, ...parts] = written.split(/[.-]/);
  const name = findWord(first, Object.keys(ALL_FIELDS));
  if (!name) return undefined;

  const given = attached ?? (/^(-[^\d.]|$)/.test(next) ? 'VALUE' : next);
  const isSwitch = typeof ALL_FIELDS[name].fallback === 'boolean';
  const value = isSwitch ? !negated && !findWord(given, ['false']) : negated ? null : given;
  // A bare number for the warp can only mean its strength.
  if (name === 'warp' && parts.length === 0 && Number.isFinite(Number(given)) && !negated) parts.push('strength');
  const setting = `--set ${[name, ...parts].join('.')}=${value}`;
  return name === 'width' || name === 'height'
    ? `"pollen render" takes the image's size as --size WxH, and a tree's lattice is set with ${setting}`
    : `${name} is a field of the recipe, so use ${setting}`;
}
