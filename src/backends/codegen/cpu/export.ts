// Exported code for the CPU: a recipe as one file for someone else's program.
import { checkProgram } from '../../../compiler/check.ts';
import { compile } from '../../../compiler/compile.ts';
import { imagesOf } from '../../../compiler/program.ts';
import { badValue, RecipeError } from '../../../recipe/error.ts';
import { parameterValue } from '../../../recipe/graph/nodes.ts';
import { type ProgramInput, type ProgramRecipe, withOutput } from '../../../recipe/graph/read.ts';
import { warnOfUnknown } from '../../../recipe/options.ts';
import { choice } from '../../../recipe/property.ts';
import { aspectOf } from '../../sampler/create-noise.ts';
import { describe } from '../description.ts';
import { c } from './languages/c.ts';
import { csharp } from './languages/csharp.ts';
import { gdscript } from './languages/gdscript.ts';
import type { Header, Target } from './languages/target.ts';
import { wrapped } from './printer.ts';
import { ProgramLowering } from './program.ts';

export const CODE_LANGUAGES = ['c', 'csharp', 'gdscript'] as const;
/** The languages of code for the CPU. `c` is C++ too. */
export type CodeLanguage = (typeof CODE_LANGUAGES)[number];

const TARGETS: Record<CodeLanguage, Target> = { c, csharp, gdscript };

export interface CodeOptions {
  /** The name of C's function, `pollen` by default; of C#'s class, `Pollen` by default; or GDScript's `class_name`. */
  name?: string;
  /** A graph's node to give in place of its output. */
  node?: string;
  /** As for `createNoise`: the width over the height of the area that a tiling recipe repeats in. */
  aspect?: number;
  /** Leaves a graph's parameters open as arguments, after the coordinates and in the order of `params`. */
  arguments?: boolean;
}

function checkName(name: unknown, { refuses, title }: Target): void {
  if (typeof name !== 'string' || !/^[a-z][a-z\d]*(_[a-z\d]+)*$/i.test(name) || name.length > 64)
    throw badValue('name', name, 'up to 64 letters, digits and single underscores, starting with a letter');
  if (refuses(name)) throw badValue('name', name, `a word that is not reserved in ${title}`);
}

function headerOf(recipe: ProgramRecipe, aspect: number, open: string[]): Header {
  const { title, range, notes } = describe(recipe, aspect);
  const params = 'params' in recipe ? recipe.params : {};
  const axes = ['x runs', 'x and y run'][Math.min(recipe.dimensions, 2) - 1];
  const others = ['', ', with y up', ', with y up; z is the slice or the time'][Math.min(recipe.dimensions, 3) - 1];
  return (comment, advice, single, many) => {
    const lines = [
      title,
      ...advice,
      '',
      single,
      `  The value at a point${range}. ${axes} from 0 to 1 across the image${others}.`,
      ...notes,
      ...open.map((key) => `  param_${key}: The recipe has ${parameterValue(params[key])}.`),
      ...(many ? [many, '  The values at many points, from an array for each coordinate.'] : []),
    ];
    return lines.map((line) => `${comment} ${line}`.trimEnd()).join('\n');
  };
}

/**
 * One file that needs no library and gives the values of `createNoise`, in doubles: a header for C and C++, a class
 * for C#, or a script for Godot. With it a game can collide against what it draws with `toShader`.
 *
 * @example
 * ```js
 * import { toCode } from 'pollen-noise';
 *
 * // Defines double hills(double x, double y), and hills_many for arrays of points.
 * console.log(toCode({ kind: 'noise', dimensions: 2, seed: 7 }, 'c', { name: 'hills' }));
 * ```
 */
export function toCode(input: ProgramInput, language: CodeLanguage = 'c', options: CodeOptions = {}): string {
  warnOfUnknown(options, ['name', 'node', 'aspect', 'arguments']);
  const whole = checkProgram(input);
  const recipe = options.node === undefined ? whole : withOutput(whole, options.node);
  const target = TARGETS[choice(CODE_LANGUAGES).read(language, 'the language')];
  if (options.name !== undefined) checkName(options.name, target);
  const [program, aspect] = [compile(recipe), aspectOf(options)];
  const [image] = imagesOf(program);
  if (image) {
    const why = `${image.path} is a ${image.recipe.kind}, which is made as a whole image`;
    throw new RecipeError(`the graph has no code, since ${why}; export that node as a file`, image.path);
  }
  const open = options.arguments ? program.uniforms : [];
  const lowering = new ProgramLowering(program, recipe.dimensions, aspect, open);
  const file = target.file(lowering, options.name, headerOf(recipe, aspect, open));
  return file.split('\n').map(wrapped).join('\n');
}
