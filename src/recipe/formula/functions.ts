import { plainWord } from '../spelling.ts';
import { type Definition, type Definitions, FIELD, input } from './definition.ts';
import { BONDS } from './library/bonds.ts';
import { MATHS } from './library/maths.ts';
import { MOVES, PLANETS } from './library/moves.ts';
import { PATTERN_HELPERS, PATTERNS } from './library/patterns.ts';
import { SCATTER } from './library/scatter.ts';
import { SHAPE_HELPERS, SHAPES } from './library/shapes.ts';
import { SLOPES } from './library/slopes.ts';
import { BLENDS, TONE } from './library/tone.ts';

/** Every function that a formula can call, under the headings of the editor's menu and of the manual. */
export const FUNCTION_GROUPS: Record<string, Definitions> = {
  Tone: TONE,
  Blends: BLENDS,
  Moves: MOVES,
  Shapes: SHAPES,
  Patterns: PATTERNS,
  Bonds: BONDS,
  Scatter: SCATTER,
  Slopes: SLOPES,
  Planets: PLANETS,
  Maths: MATHS,
};

export const FUNCTIONS: ReadonlyMap<string, Definition> = new Map(
  Object.values(FUNCTION_GROUPS).flatMap(Object.entries),
);

/** What only definitions can call. */
export const HELPERS: Definitions = {
  ...SHAPE_HELPERS,
  ...PATTERN_HELPERS,
  hash: { help: 'Folds a whole number into a hash.', args: ['hash', 'key'].map(input), body: 'primitive' },
  waves: {
    help: "A program's step of this name: Gabor noise whose waves a formula steers.",
    args: ['sx', 'sy', 'columns', 'rows', 'key', 'wavex', 'wavey', 'phase'].map(input),
    body: 'waves',
  },
  with_aspect: {
    help: 'The field in a frame of another aspect, which must be a plain number.',
    args: [FIELD, input('ratio')],
    body: 'with_aspect',
  },
  with_copy: {
    help: 'The field as the scattered copy with this hash.',
    args: [FIELD, input('key')],
    body: 'with_copy',
  },
  copy_key: { help: 'The hash of the scattered copy that is being read.', args: [], body: 'copy_key' },
  ball_z: { help: 'The z of the middle of the ball.', args: [], body: 'ball_z' },
};

/** The function that a user's name spells, if any. */
export function findFunction(name: string): Definition | undefined {
  return FUNCTIONS.get(plainWord(name).replace('posterise', 'posterize'));
}

/** The counts of arguments that a function takes, in rising order. */
export function countsOf({ args, counts }: Definition): number[] {
  const fewest = args.findLastIndex(({ fallback }) => fallback === undefined) + 1;
  return counts ?? Array.from({ length: args.length - fewest + 1 }, (_, more) => fewest + more);
}

/** Such as `terraces(v, count = 8, sharpness = 0.6)`. */
export function signatureOf(name: string, definition: Definition): string {
  const { args, counts } = definition;
  const shown = args
    .slice(0, counts?.[0])
    .map((arg) =>
      arg.fallback === undefined || arg.fallback === arg.name ? arg.name : `${arg.name} = ${arg.fallback}`,
    );
  return `${name}(${[...shown, ...(counts ? ['…'] : [])].join(', ')})`;
}
