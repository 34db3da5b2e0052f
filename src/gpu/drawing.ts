// A program as a renderer draws it: a shader that depends on its structure alone, and the places of its numbers.

import type { Images } from '../noise/evaluate.ts';
import type { Texels } from '../noise/image/texels.ts';
import type { Plan } from '../noise/plan.ts';
import { MOST_OCTAVES } from '../recipe/kinds/noise.ts';
import { dependencies, type FractalPart, type ImageNode, type Program, X, Y } from '../recipe/program/program.ts';
import { choicesOf, fractalCode } from '../shader/fractal.ts';
import { type Choices, type Linker, OWN_NAME } from '../shader/link.ts';
import { type Code, functionCode, plain, printSteps } from '../shader/steps.ts';

/** The function that a renderer's fragment shader calls. */
export const ENTRY = 'fieldAtFragment';

/** The vectors in a table: WebGL2 promises 16 KiB for each uniform block. */
const MOST_ROWS = 1024;
/** Both APIs promise this many to a shader. */
export const MOST_TEXTURES = 16;
/** Drivers copy a function's code into each call, and take ever longer to compile more than this. */
const [MOST_FRACTALS, MOST_STEPS] = [64, 4000];

/** A step's value, added (1) or taken away (-1). */
export type Term = [step: number, sign: number];

/** A fractal's coordinate as an exact base plus an offset. */
export interface Coordinate {
  /** The base: the pixel's own coordinate along this axis, if it is among the terms, and those that never vary. */
  followsPixel: boolean;
  fixed: Term[];
  offset: Term[];
}

/** One step that runs a fractal. */
export interface Loop {
  step: number;
  plan: Plan;
  antialias: boolean;
  coordinates: Coordinate[];
  /** The first of its two rows of `NUMBERS`. */
  row: number;
}

/** Takes sums apart, though only so far: a program can add a step to itself again and again. */
function splitCoordinate({ steps }: Program, varies: number[], step: number, axis: number): Coordinate {
  const coordinate: Coordinate = { followsPixel: false, fixed: [], offset: [] };
  const terms: Term[] = [[step, 1]];
  for (const [part, sign] of terms) {
    const { op, args } = steps[part];
    if (!varies[part]) coordinate.fixed.push([part, sign]);
    else if (part === axis && sign > 0 && !coordinate.followsPixel) coordinate.followsPixel = true;
    else if ((op === 'add' || op === 'subtract') && terms.length < 32) {
      terms.push([args[0], sign], [args[1], op === 'add' ? sign : -sign]);
    } else coordinate.offset.push([part, sign]);
  }
  return coordinate;
}

export class Drawing {
  readonly program: Program;
  /** Not 0 for the steps that the GPU works out. The CPU does the others in float64, and hands them over as numbers. */
  readonly varies: number[];
  readonly loops: Loop[];
  /** The images, by the number of their texture. Each has a row of `NUMBERS` after the loops' rows, with its size. */
  readonly textures: Texels[];
  readonly images: Images;
  /** The steps whose values follow those rows in `NUMBERS`, four to a row. */
  readonly numbers: number[];
  /** Two drawings with the same key have the same shader. */
  readonly key: string;

  constructor(program: Program, planOf: (fractal: FractalPart) => Plan, images: Images = new Map()) {
    const { steps, output } = program;
    const varies = dependencies(program, ({ op }, index) =>
      Number(index === X || index === Y || op === 'fractal' || op === 'image'),
    );
    const plans = new Map<FractalPart, Plan>();
    this.program = program;
    this.varies = varies;
    this.images = images;
    this.textures = [...images.values()];
    this.loops = [];
    for (const [index, step] of steps.entries()) {
      if (step.op !== 'fractal') continue;
      const { fractal, args } = step;
      const plan = plans.get(fractal) ?? planOf(fractal);
      plans.set(fractal, plan);
      const coordinates = args.map((arg, axis) => splitCoordinate(program, varies, arg, axis));
      const antialias = fractal.recipe.antialias && fractal.part === 'value';
      this.loops.push({ step: index, plan, antialias, coordinates, row: 2 + 2 * this.loops.length });
    }
    const read = steps.flatMap(({ op, args }, index) => (varies[index] && op !== 'fractal' ? args : []));
    this.numbers = [...new Set([...read, output])].filter((step) => !varies[step]);
    this.key = JSON.stringify([
      steps.map((step) => (step.op === 'image' ? [this.textureOf(step.image), step.args] : step.op + step.args)),
      this.textures.map(({ outside }) => outside),
      output,
      this.loops.map(({ plan, antialias }) => [plan.basis, plan.cell, plan.fractal, antialias, choicesOf(plan)]),
    ]);
  }

  /** The octaves that a pixel costs. */
  get octaves(): number {
    return this.loops.reduce((sum, { plan }) => sum + plan.octaves.length, 0);
  }

  fitsGpu(largestTexture: number): boolean {
    const { loops, textures, program } = this;
    const fits =
      textures.length <= MOST_TEXTURES &&
      textures.every(({ width, height }) => Math.max(width, height) <= largestTexture);
    const rows = Math.max(this.octaves, this.lengthOf('NUMBERS'));
    return fits && rows <= MOST_ROWS && loops.length <= MOST_FRACTALS && program.steps.length <= MOST_STEPS;
  }

  /** The vectors in a table. It has room for the most octaves that a slider can ask for. */
  lengthOf(table: string): number {
    if (table === 'NUMBERS') return this.rowOfTexture(this.textures.length) + Math.ceil(this.numbers.length / 4);
    return Math.min(MOST_OCTAVES * this.loops.length, MOST_ROWS);
  }

  private textureOf(image: ImageNode): number {
    return [...this.images.keys()].indexOf(image);
  }

  private rowOfTexture(texture: number): number {
    return 2 + 2 * this.loops.length + texture;
  }

  private readImage(linker: Linker, texture: number, [x, y]: Code[]): Code {
    const { outside } = this.textures[texture];
    const choices = { texelAt: `texel${texture}`, REPEATS: outside === 'repeat', IS_CUT: outside === 'zero' };
    const size = `${linker.use('NUMBERS', choices)}[${this.rowOfTexture(texture)}].xy`;
    return plain(`${linker.use('imageAt', choices)}(${linker.dialect.type('vec2')}(${x.text}, ${y.text}), ${size})`);
  }

  /** The shader's code, which defines `ENTRY`. It calls `texel0(place)` and so on, and reads the linker's uniforms. */
  print(linker: Linker): string {
    const { dialect } = linker;
    const none: Choices = {};
    const loops = new Map(this.loops.map((loop) => [loop.step, loop]));
    const slots = new Map(this.numbers.map((step, slot) => [step, 4 * this.rowOfTexture(this.textures.length) + slot]));
    const lines = printSteps(linker, this.program, this.varies, {
      special: (step, index, codeOf) => {
        const [loop, slot] = [loops.get(index), slots.get(index)];
        if (slot !== undefined) return plain(`${linker.use('NUMBERS', none)}[${slot >> 2}].${'xyzw'[slot & 3]}`);
        if (step.op === 'input') return plain(`u.${'xy'[index]}`);
        if (step.op === 'image') return this.readImage(linker, this.textureOf(step.image), step.args.map(codeOf));
        return loop && callOf(linker, loop, codeOf);
      },
      variableOf: (_, index) => `v${index}`,
    });
    const entry = functionCode(
      linker,
      ENTRY,
      [{ name: 'position', type: 'vec2' }],
      [
        `${dialect.local({ name: 'pixel', type: 'vec2' }, `${linker.use('pixelAt', none)}(position)`, false)};`,
        `${dialect.local({ name: 'u', type: 'vec2' }, `${linker.use('coordinatesOf', none)}(pixel)`, false)};`,
        ...lines,
      ],
    );
    return `${linker.code}\n\n${entry}`;
  }
}

/** The call of the function that loops over a fractal's octaves. Fractals of one structure share it. */
function callOf(linker: Linker, { plan, antialias, coordinates, row }: Loop, codeOf: (step: number) => Code): Code {
  const { dialect } = linker;
  const choices = { ...choicesOf(plan), MOVED: coordinates.some(({ offset }) => offset.length > 0) };
  const [numbers, terms] = ['NUMBERS', 'TERMS'].map((table) => linker.use(table, choices));
  const constant = (name: string, value: string): string => `${dialect.local({ name, type: 'vec4' }, value, false)};`;
  const whole = (text: string): string => dialect.construct('int', [{ text, type: 'float' }]);
  const { start, add, value } = fractalCode(linker, plan, choices);
  const octave = add({
    spot: `${linker.use('locatePixel', choices)}(i, pixel, offset)`,
    weight: `${terms}[i].x`,
    base: `${terms}[i].w`,
    offset: 'shape.x',
    gain: 'shape.y',
    jitter: 'range.z',
    faded: (term) => (antialias ? `(${terms}[i].y * ${term} + ${terms}[i].z)` : term),
  });
  const parameters = [
    { name: 'row', type: 'int' },
    { name: 'pixel', type: 'vec2' },
    { name: 'offset', type: 'vec4' },
  ];
  const code = functionCode(linker, OWN_NAME, parameters, [
    constant('range', `${numbers}[row]`),
    constant('shape', `${numbers}[row + 1]`),
    start,
    `for (${dialect.local({ name: 'i', type: 'int' }, whole('range.x'), true)}; i < ${whole('range.y')}; i++) { ${octave} }`,
    `return shape.z * ${value} + shape.w;`,
  ]);
  const offsets = [0, 1, 2, 3].map((axis) =>
    (coordinates[axis]?.offset ?? []).reduce(
      (sum, [step, sign]) => `${sum} ${sign > 0 ? '+' : '-'} ${codeOf(step).text}`,
      '0.0',
    ),
  );
  return plain(`${linker.define('fractal', code)}(${row}, pixel, ${dialect.type('vec4')}(${offsets.join(', ')}))`);
}
