// What is asked of `toShader`, checked.
import { checkProgram } from '../../../compiler/check.ts';
import { compile } from '../../../compiler/compile.ts';
import { imagesOf, type Program } from '../../../compiler/program.ts';
import { badValue, RecipeError } from '../../../recipe/error.ts';
import type { ProgramInput, ProgramRecipe } from '../../../recipe/graph/read.ts';
import { warnOfUnknown } from '../../../recipe/options.ts';
import { choice, number } from '../../../recipe/property.ts';
import { aspectOf } from '../../sampler/create-noise.ts';
import { SHADING_LANGUAGES } from '../dialects/index.ts';
import { isReserved, isReservedInModule } from '../naming.ts';
import { MATERIAL_OUTPUTS } from './material.ts';

export const LANGUAGES = [...SHADING_LANGUAGES, 'gdshader', 'tsl'] as const;
/** Four shading languages; `gdshader`, a whole shader for Godot; and `tsl`, a module of nodes for three.js. */
export type Language = (typeof LANGUAGES)[number];

export interface ShaderOptions {
  /** The function's name, `pollen` by default. Every helper starts with it, so several recipes fit in one shader. */
  name?: string;
  /** Adds `<name>_color(value)`, which gives a value's colour on the recipe's ramp. */
  ramp?: boolean;
  /** Adds `<name>_material(u)`, which gives the height, the colour, the normal and the rest of the material. */
  material?: boolean;
  /** How far to each side of `u` the material takes heights for its gradient and its normal. By default, 1 / 1024. */
  normalStep?: number;
  /** As for `createNoise`: the width over the height of the area that a tiling recipe repeats in. */
  aspect?: number;
  /** Leaves a graph's parameters open, as uniforms called `<name>_<parameter>`. */
  uniforms?: boolean;
  /** Leaves them open as arguments instead, after the coordinates and in the order of `params`. */
  arguments?: boolean;
}

export interface ShaderRequest extends Required<ShaderOptions> {
  recipe: ProgramRecipe;
  language: Language;
  /** It gives the height alone, or with `material` each of `MATERIAL_OUTPUTS`. */
  program: Program;
  /** The parameters that are left open, by their names in the recipe. */
  open: string[];
  /** The other names that users are promised, besides those of uniforms. */
  promised: string[];
}

export const normalStepType = number(1e-6, 1);

function checkName(name: unknown, suffixes: string[], language: Language): string {
  if (typeof name !== 'string' || !/^[a-z][a-z\d]*(_[a-z\d]+)*$/i.test(name) || name.length > 64) {
    throw badValue('name', name, 'up to 64 letters, digits and single underscores, starting with a letter');
  }
  const isTaken = (word: string): boolean =>
    language === 'tsl' ? isReservedInModule(word) : isReserved(word, language === 'gdshader' ? 'godot' : language);
  if (name === 'u' || ['', ...suffixes].some((suffix) => isTaken(name + suffix)))
    throw badValue(
      'name',
      name,
      `a word that ${language === 'tsl' ? 'no module of nodes' : 'no shading language'} keeps for itself`,
    );
  return name;
}

function withoutImages(program: Program, what: string): Program {
  const [image] = imagesOf(program);
  if (!image) return program;
  const why = `${image.path} is a ${image.recipe.kind}, which is made on the CPU`;
  throw new RecipeError(`${what} has no shader, since ${why}; export that node as a texture`, image.path);
}

export function readRequest(input: ProgramInput, target: Language, options: ShaderOptions): ShaderRequest {
  warnOfUnknown(options, ['name', 'ramp', 'material', 'normalStep', 'aspect', 'uniforms', 'arguments']);
  const recipe = checkProgram(input);
  const language = choice(LANGUAGES).read(target, 'the shader language');
  const isWhole = language === 'gdshader';
  const [ramp, material] = [Boolean(options.ramp), isWhole || Boolean(options.material)];
  const [uniforms, asArguments] = [isWhole || Boolean(options.uniforms), Boolean(options.arguments)];
  if (uniforms && asArguments) {
    const why = isWhole
      ? 'of a whole shader are uniforms, not arguments'
      : 'can be uniforms or arguments, but not both';
    throw new RecipeError(`the parameters ${why}`, 'arguments');
  }
  const suffixes = [...(ramp ? ['_color'] : []), ...(material ? ['_material', '_Material', '_RELIEF'] : [])];
  const name = checkName(options.name ?? 'pollen', suffixes, language);
  const height = withoutImages(compile(recipe), 'the graph');
  const program = material ? withoutImages(compile(recipe, { outputs: MATERIAL_OUTPUTS }), 'the material') : height;
  const openable = material ? (program.materialUniforms ?? []) : program.uniforms;
  return {
    recipe,
    language,
    program,
    name,
    ramp,
    material,
    normalStep: normalStepType.read(options.normalStep ?? 1 / 1024, 'normalStep'),
    aspect: aspectOf(options),
    uniforms,
    arguments: asArguments,
    open: uniforms || asArguments ? openable : [],
    promised: suffixes.map((suffix) => name + suffix),
  };
}
