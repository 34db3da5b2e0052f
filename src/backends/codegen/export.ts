import { checkProgram } from '../../compiler/check.ts';
import { compile } from '../../compiler/compile.ts';
import { imagesOf, type Program } from '../../compiler/program.ts';
import { parseColor } from '../../recipe/color.ts';
import { badValue, RecipeError } from '../../recipe/error.ts';
import type { ProgramInput, ProgramRecipe } from '../../recipe/graph/read.ts';
import { warnOfUnknown } from '../../recipe/options.ts';
import { choice } from '../../recipe/property.ts';
import { resolveRamp } from '../../recipe/ramps.ts';
import { valueRange } from '../../recipe/traits.ts';
import { aspectOf } from '../sampler/create-noise.ts';
import { DIALECTS, LANGUAGES, type Language } from './dialects/index.ts';
import { type Choices, Linker } from './link.ts';
import { exportNaming, isReserved } from './naming.ts';
import { BodyPrinter } from './shader/body.ts';
import { guarded, header } from './shader/header.ts';
import { declareUniforms, openParameters, uniformNotes } from './shader/parameters.ts';
import { functionCode } from './steps.ts';
import { vectorOf } from './types.ts';

export { LANGUAGES, type Language };

export interface ShaderOptions {
  /** The function's name, `pollen` by default. Every helper starts with it, so several recipes fit in one shader. */
  name?: string;
  /** Adds `<name>_color(value)`, which gives a value's colour on the recipe's ramp. */
  ramp?: boolean;
  /** As for `createNoise`: the width over the height of the area that a tiling recipe repeats in. */
  aspect?: number;
  /** Leaves a graph's parameters open, as uniforms called `<name>_<parameter>`. */
  uniforms?: boolean;
  /** Leaves them open as arguments instead, after the coordinates and in the order of `params`. */
  arguments?: boolean;
}

function checkName(name: unknown, language: Language, withRamp: boolean): string {
  if (typeof name !== 'string' || !/^[a-z][a-z\d]*(_[a-z\d]+)*$/i.test(name) || name.length > 64) {
    throw badValue('name', name, 'up to 64 letters, digits and single underscores, starting with a letter');
  }
  if (isReserved(name, language) || name === 'u' || (withRamp && isReserved(`${name}_color`, language)))
    throw badValue('name', name, 'a word that no shading language keeps for itself');
  return name;
}

function rampChoices(recipe: ProgramRecipe): Choices {
  const { stops, stepped, repeat } = resolveRamp(recipe.ramp);
  return {
    SIGNED: valueRange(recipe)[0] < 0,
    REPEAT: repeat,
    STEPPED: stepped,
    STOPS: stops.length,
    STOP_POSITIONS: stops.map(({ at }) => at),
    STOP_COLORS: stops.flatMap(({ color }) => parseColor(color)),
  };
}

function refuseImages(program: Program): void {
  const [image] = imagesOf(program);
  if (!image) return;
  const why = `${image.path} is a ${image.recipe.kind}, which is made on the CPU`;
  throw new RecipeError(`the graph has no shader, since ${why}; export that node as a texture`, image.path);
}

/** A shader's source, and what its user should be told of it. */
export function exportShader(
  input: ProgramInput,
  language: Language,
  options: ShaderOptions,
): { source: string; notes: string[] } {
  warnOfUnknown(options, ['name', 'ramp', 'aspect', 'uniforms', 'arguments']);
  const recipe = checkProgram(input);
  const target = choice(LANGUAGES).read(language, 'the shader language');
  const [hasRamp, aspect] = [Boolean(options.ramp), aspectOf(options)];
  const name = checkName(options.name ?? 'pollen', target, hasRamp);
  if (options.uniforms && options.arguments)
    throw new RecipeError('the parameters can be uniforms or arguments, but not both', 'arguments');
  const program = compile(recipe);
  refuseImages(program);

  const naming = exportNaming(name, target, hasRamp ? { colorOf: `${name}_color` } : {});
  const linker = new Linker(DIALECTS[target], naming);
  const open = openParameters(recipe, options.uniforms || options.arguments ? program.uniforms : [], naming);
  const [uniforms, args] = options.arguments ? [[], open] : [open, []];
  if (hasRamp) linker.use('colorOf', rampChoices(recipe));
  const names = new Map(open.map((parameter) => [parameter.key, parameter.name]));
  const lines = new BodyPrinter(linker, program, recipe.dimensions, aspect, names).valueLines();
  const u = { name: naming.local('u'), type: vectorOf('float', recipe.dimensions) };
  const entry = functionCode(linker, name, [u, ...args.map((arg) => ({ name: arg.name, type: 'float' }))], lines);
  const code = [declareUniforms(uniforms, target, name), linker.code, entry].filter(Boolean).join('\n\n');
  return {
    source: `${header(recipe, target, { name, aspect, hasRamp, args })}\n\n${guarded(code, target, name)}\n`,
    notes: uniformNotes(uniforms, target),
  };
}

/**
 * Source that defines `float pollen(vecN u)`, with N the recipe's dimensions, and gives the values of `createNoise`.
 * It has no `#version` and no `main`.
 *
 * @example
 * ```js
 * import { toShader } from 'pollen-noise';
 *
 * const recipe = { kind: 'graph', params: { height: 0.5 }, nodes: { land: { kind: 'noise' }, hill: 'height * land' } };
 * // Defines fn hill(u: vec3f, hill_height: f32) -> f32.
 * console.log(toShader(recipe, 'wgsl', { name: 'hill', arguments: true }));
 * ```
 */
export function toShader(input: ProgramInput, language: Language = 'glsl', options: ShaderOptions = {}): string {
  const { source, notes } = exportShader(input, language, options);
  for (const note of notes) console.warn(`pollen: ${note}`);
  return source;
}
