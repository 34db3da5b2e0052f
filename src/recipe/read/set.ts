import { messageOf, quote, RecipeError } from '../error.ts';
import { isRecord } from '../group.ts';
import { RAMPS, type RampName } from '../ramps.ts';
import { type Recipe, readRecipe } from '../schema.ts';
import { findWord, plainWord } from '../spelling.ts';
import { compactRecipe } from './compact.ts';
import { emptyRecord, readJson } from './json.ts';
import { MAX_NESTING } from './limits.ts';

/** Properties that are two ways to say one thing, so that setting either removes the other. */
const RIVALS = new Map([
  ['epsilon', 'iterations'],
  ['iterations', 'epsilon'],
]);

/** The property that a step of a path names. The name of a node or a parameter is not one, even if it is spelt alike. */
function propertyAt(path: string[], depth: number): string | undefined {
  const isOwnName = depth > 0 && ['nodes', 'params'].includes(propertyAt(path, depth - 1) ?? '');
  return depth < 0 || isOwnName ? undefined : plainWord(path[depth]);
}

/** Lists, objects, quoted text and null are JSON. Anything else stays text, which each property reads in its own way. */
function readValue(text: string, path: string[]): unknown {
  const isJson = propertyAt(path, path.length - 1) === 'name' ? /^".*"$|^null$/s : /^[[{"]|^null$/;
  if (!isJson.test(text)) return text;
  try {
    return readJson(text);
  } catch (error) {
    throw new RecipeError(`the value of ${quote(path.join('.'))}: ${messageOf(error)}`, path.join('.'));
  }
}

/** A copy of `node` with `value` at `path`, from `depth` on. `filled` is the same node with its defaults. */
function withValue(node: unknown, filled: unknown, path: string[], depth: number, value: unknown): unknown {
  const isParameter = propertyAt(path, depth - 2) === 'params';
  // A parameter keeps its range when it is given a value, and its value when it is given a range.
  if (depth === path.length)
    return isParameter && isRecord(node) && typeof value === 'string' ? { ...node, value } : value;
  const key = path[depth];
  const refuse = (reason: string): RecipeError =>
    new RecipeError(
      `cannot set ${quote(path.join('.'))}: ${quote(path.slice(0, depth).join('.'))} ${reason}`,
      path.join('.'),
    );

  const given = isParameter && node !== undefined && !isRecord(node) ? { value: node } : (node ?? filled ?? {});
  const ramp = propertyAt(path, depth - 1) === 'ramp' && findWord(given, Object.keys(RAMPS) as RampName[]);
  const parent = ramp ? RAMPS[ramp] : given;
  if (Array.isArray(parent)) {
    if (!/^\d+$/.test(key) || Number(key) > parent.length)
      throw refuse(`is a list of ${parent.length}, counted from 0`);
    return parent.toSpliced(Number(key), 1, withValue(parent[Number(key)], undefined, path, depth + 1, value));
  }
  if (!isRecord(parent)) throw refuse(`is ${quote(parent)}, which has no parts`);

  const copy = Object.assign(emptyRecord(), parent);
  const defaults = Object.assign(emptyRecord(), isRecord(filled) ? filled : {});
  const name = findWord(key, [...Object.keys(copy), ...Object.keys(defaults)]) ?? key;
  copy[name] = withValue(copy[name], defaults[name], path, depth + 1, value);
  const rival = RIVALS.get(propertyAt(path, depth) ?? '');
  if (rival && value !== null) delete copy[rival];
  return copy;
}

/** The recipe after settings such as `seed=7`, `warp.strength=0.5`, `origin.2=10` or `levels=[0.2,0.8]`. */
export function applySettings(recipe: Recipe, settings: readonly string[]): Recipe {
  const seen = new Set<string>();
  let changed: unknown = compactRecipe(recipe);
  for (const setting of settings) {
    const equals = setting.indexOf('=');
    const written = setting.slice(0, Math.max(equals, 0));
    const path = written
      .replace(/\[(\d+)\]/g, '.$1')
      .split('.')
      .map((key) => key.trim());
    if (path.some((key) => key === '' || key === '$schema') || path.length > MAX_NESTING) {
      throw new RecipeError(`the setting ${quote(setting)} must be field=value, such as seed=7 or warp.strength=0.5`);
    }
    const property = path.map(plainWord).join('.');
    if (seen.has(property)) throw new RecipeError(`${quote(path.join('.'))} is given twice`, property);
    if (seen.has(RIVALS.get(property) ?? '')) throw new RecipeError('set iterations or epsilon, not both', property);
    seen.add(property);
    changed = withValue(changed, recipe, path, 0, readValue(setting.slice(equals + 1).trim(), path));
  }
  return readRecipe(changed);
}
