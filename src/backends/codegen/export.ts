import { checkProgram } from '../../compiler/check.ts';
import { compile } from '../../compiler/compile.ts';
import { dependencies, imagesOf, type Program, type Step, W } from '../../compiler/program.ts';
import { productBase } from '../../noise/fractal.ts';
import type { Octave } from '../../noise/octave.ts';
import { type Plan, planFractal, repeats } from '../../noise/plan.ts';
import { parseColor } from '../../recipe/color.ts';
import { badValue, RecipeError } from '../../recipe/error.ts';
import type { ProgramInput, ProgramRecipe } from '../../recipe/graph/read.ts';
import { warnOfUnknown } from '../../recipe/options.ts';
import { choice } from '../../recipe/property.ts';
import { resolveRamp } from '../../recipe/ramps.ts';
import { valueRange } from '../../recipe/traits.ts';
import { aspectOf } from '../sampler/create-noise.ts';
import { fixedValues } from '../sampler/evaluate.ts';
import { DIALECTS, LANGUAGES, type Language } from './dialects/index.ts';
import { cellsPerUnit, choicesOf, fractalCode } from './fractal.ts';
import { guarded, type HeaderOptions, header } from './header.ts';
import { type Choices, Linker, OWN_NAME } from './link.ts';
import { floatLiteral, literal } from './literals.ts';
import { exportNaming, isReserved } from './naming.ts';
import { type Code, functionCode, plain, printSteps } from './steps.ts';
import { vectorOf } from './types.ts';
import { declareUniforms } from './uniforms.ts';

export { LANGUAGES, type Language };

export interface ShaderOptions extends HeaderOptions {
  /** The function's name, `pollen` by default. Every helper starts with it, so several recipes fit in one shader. */
  name?: string;
  /** Leaves a graph's parameters open, as uniforms called `<name>_<parameter>`. */
  uniforms?: boolean;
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

/** The body of a fractal's function of `u`, with a line for each octave. It leaves out what the plan does not need. */
function fractalLines(linker: Linker, plan: Plan): string[] {
  const { dialect, naming } = linker;
  const { dimensions, scale, bias } = plan;
  const choices = choicesOf(plan);
  const vector = (numbers: number[]): string =>
    literal(dialect, vectorOf('float', dimensions), numbers.slice(0, dimensions));

  function pointOf(octave: Octave): string {
    const { cell, fraction, period, key } = octave;
    const cells = cellsPerUnit(octave).slice(0, dimensions);
    const frequency = new Set(cells).size > 1 ? vector(cells) : floatLiteral(cells[0]);
    const position = `${frequency} * ${naming.local('u')}${fraction.some(Boolean) ? ` + ${vector([...fraction])}` : ''}`;
    const padded = dimensions < 4 ? `${dialect.type('vec4')}(${position}${', 0.0'.repeat(4 - dimensions)})` : position;
    let point = `${linker.use('locate', choices)}(${padded}, ${key >>> 0}u)`;
    if (cell.some(Boolean))
      point = `${linker.use('shifted', choices)}(${point}, ${literal(dialect, 'ivec4', [...cell])})`;
    return repeats(plan)
      ? `${linker.use('tiled', choices)}(${point}, ${literal(dialect, 'ivec4', [...period])})`
      : point;
  }

  const { start, add, value } = fractalCode(linker, plan, choices);
  const [offset, gain, jitter] = [plan.offset, plan.gain, plan.jitter].map(floatLiteral);
  const octaves = plan.octaves.map((octave, index) => {
    const [weight, base] = [octave.weight, productBase(plan, index)].map(floatLiteral);
    return add({ point: pointOf(octave), weight, base, offset, gain, jitter, faded: (term) => term });
  });
  const scaled = scale === 1 ? value : `${floatLiteral(scale)} * ${value}`;
  return [
    start,
    ...octaves,
    `return ${scaled}${bias === 0 ? '' : ` ${bias < 0 ? '-' : '+'} ${floatLiteral(Math.abs(bias))}`};`,
  ];
}

/** The body of the exported function. What does not depend on `u` is worked out here, and stands as a number. */
function programLines(
  linker: Linker,
  program: Program,
  dimensions: number,
  aspect: number,
  uniforms: Map<string, string>,
): string[] {
  const { dialect, naming } = linker;
  const uniformOf = (step: Step): string | undefined =>
    step.op === 'number' ? uniforms.get(step.parameter ?? '') : undefined;
  const varies = dependencies(program, (step, index) => Number(index <= W || uniformOf(step) !== undefined));
  const values = fixedValues(program, [0, 0, 0, 0, aspect], varies);
  const u = naming.local('u');
  const last = program.steps[program.outputs[0]];
  if (last.op === 'fractal' && last.args.length === dimensions && last.args.every((arg, axis) => arg === axis)) {
    return fractalLines(linker, planFractal(last.fractal, aspect));
  }

  function pointOf(parts: Code[]): string {
    const own = parts.every(({ text }, axis) => text === `${u}.${'xyzw'[axis]}`);
    if (own && parts.length > 1) return parts.length === dimensions ? u : `${u}.${'xyzw'.slice(0, parts.length)}`;
    const listed = parts.map(({ text }) => text).join(', ');
    return parts.length > 1 ? `${dialect.type(vectorOf('float', parts.length))}(${listed})` : listed;
  }

  const { lines, outputs } = printSteps(linker, program, varies, {
    special(step, index, codeOf) {
      if (!varies[index]) return plain(floatLiteral(values[index]));
      if (step.op === 'input') return plain(dimensions > 1 ? `${u}.${'xyzw'[index]}` : u);
      if (step.op === 'number') return plain(uniformOf(step) as string);
      // Only files are promised to hold no infinity.
      if (step.op === 'finite') return codeOf(step.args[0]);
      if (step.op !== 'fractal') return undefined;
      const parameter = { name: u, type: vectorOf('float', step.args.length) };
      const code = functionCode(linker, OWN_NAME, [parameter], fractalLines(linker, planFractal(step.fractal, aspect)));
      return plain(`${linker.define(step.fractal.name, code)}(${pointOf(step.args.map(codeOf))})`);
    },
    variableOf: ({ name }) => name && naming.global(name),
  });
  return [...lines, `return ${outputs[0]};`];
}

/**
 * Source that defines `float pollen(vecN u)`, with N the recipe's dimensions, and gives the values of `createNoise`.
 * It has no `#version` and no `main`.
 */
export function toShader(input: ProgramInput, language: Language = 'glsl', options: ShaderOptions = {}): string {
  warnOfUnknown(options, ['name', 'ramp', 'aspect', 'uniforms']);
  const recipe = checkProgram(input);
  const target = choice(LANGUAGES).read(language, 'the shader language');
  const name = checkName(options.name ?? 'pollen', target, Boolean(options.ramp));
  const program = compile(recipe);
  const [image] = imagesOf(program);
  if (image) {
    const why = `${image.path} is a ${image.recipe.kind}, which is made on the CPU`;
    throw new RecipeError(`the graph has no shader, since ${why}; export that node as a texture`, image.path);
  }
  const naming = exportNaming(name, target, options.ramp ? { colorOf: `${name}_color` } : {});
  const linker = new Linker(DIALECTS[target], naming);
  const uniforms = declareUniforms(recipe, options.uniforms ? program.uniforms : [], target, name, naming);
  if (options.ramp) linker.use('colorOf', rampChoices(recipe));
  const lines = programLines(linker, program, recipe.dimensions, aspectOf(options), uniforms.names);
  const entry = functionCode(
    linker,
    name,
    [{ name: naming.local('u'), type: vectorOf('float', recipe.dimensions) }],
    lines,
  );
  return `${header(recipe, target, name, options)}\n\n${guarded([uniforms.code, linker.code, entry].filter(Boolean).join('\n\n'), target, name)}\n`;
}
