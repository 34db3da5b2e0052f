// A program as a renderer draws it: a shader that depends on its structure alone, and the places of its numbers.

import { dependencies, type FractalPart, type ImageNode, type Program, X, Y } from '../../compiler/program.ts';
import type { Images, Texels } from '../../images/texels.ts';
import type { Plan } from '../../noise/plan.ts';
import { MAX_OCTAVES } from '../../recipe/kinds/noise.ts';
import type { Choices, Linker } from '../codegen/link.ts';
import { type Code, functionCode, plain, printSteps } from '../codegen/steps.ts';
import { batchesOf, type Loop, loopCode, stepOrder } from './loops.ts';

/** The function that a renderer's fragment shader calls. */
export const ENTRY = 'fieldAtFragment';

/** A table is a uniform array that tables.ts fills, four numbers a row. WebGL2 promises 16 KiB for each. */
const MAX_ROWS = 1024;
/** Both APIs promise this many to a shader. */
export const MAX_TEXTURES = 16;
/** Drivers take ever longer to compile more than this. */
const [MAX_BATCHES, MAX_FRACTALS, MAX_STEPS] = [16, 128, 4000];

export class GpuProgram {
  readonly program: Program;
  /** Not 0 for the steps that the GPU works out. The CPU does the others in float64, and hands them over as numbers. */
  readonly varies: number[];
  /** One for each fractal step. The table `NUMBERS` starts with two rows for the pixels, and then has two for each loop. */
  readonly loops: Loop[];
  /** The images, by the number of their texture. Each has a row of `NUMBERS` after the loops' rows, with its size. */
  readonly textures: Texels[];
  readonly images: Images;
  /** The steps whose values follow those rows in `NUMBERS`, four to a row. */
  readonly numbers: number[];
  /** Two drawings with the same key have the same shader. */
  readonly key: string;
  private readonly batches: Loop[][];

  constructor(program: Program, planOf: (fractal: FractalPart) => Plan, images: Images = new Map()) {
    const {
      steps,
      outputs: [output],
    } = program;
    const varies = dependencies(program, ({ op }, index) =>
      Number(index === X || index === Y || op === 'fractal' || op === 'image'),
    );
    this.program = program;
    this.varies = varies;
    this.images = images;
    this.textures = [...images.values()];
    this.batches = batchesOf(program, varies, planOf);
    this.loops = this.batches.flat();
    const read = steps.flatMap(({ op, args }, index) => (varies[index] && op !== 'fractal' ? args : []));
    this.numbers = [...new Set([...read, output])].filter((step) => !varies[step]);
    this.key = JSON.stringify([
      steps.map((step) => (step.op === 'image' ? [this.textureOf(step.image), step.args] : step.op + step.args)),
      this.textures.map(({ outside }) => outside),
      output,
      this.loops.map(({ step, structure }) => step + structure),
    ]);
  }

  /** The octaves that a pixel costs. */
  get octaves(): number {
    return this.loops.reduce((sum, { plan }) => sum + plan.octaves.length, 0);
  }

  fitsGpu(largestTexture: number): boolean {
    const { batches, loops, textures, program } = this;
    const fits =
      textures.length <= MAX_TEXTURES &&
      textures.every(({ width, height }) => Math.max(width, height) <= largestTexture);
    const rows = Math.max(this.octaves, this.lengthOf('NUMBERS'));
    const isShort = batches.length <= MAX_BATCHES && loops.length <= MAX_FRACTALS && program.steps.length <= MAX_STEPS;
    return fits && isShort && rows <= MAX_ROWS;
  }

  /** The vectors in a table. It has room for the most octaves that a slider can ask for. */
  lengthOf(table: string): number {
    if (table === 'NUMBERS') return this.rowOfTexture(this.textures.length) + Math.ceil(this.numbers.length / 4);
    return Math.min(MAX_OCTAVES * this.loops.length, MAX_ROWS);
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
    const batches = new Map(this.batches.flatMap((batch) => batch.map(({ step }) => [step, batch])));
    const slots = new Map(this.numbers.map((step, slot) => [step, 4 * this.rowOfTexture(this.textures.length) + slot]));
    const { lines, outputs } = printSteps(linker, this.program, this.varies, {
      special: (step, index, codeOf) => {
        const [batch, slot] = [batches.get(index), slots.get(index)];
        if (slot !== undefined) return plain(`${linker.use('NUMBERS', none)}[${slot >> 2}].${'xyzw'[slot & 3]}`);
        if (step.op === 'input') return plain(`u.${'xy'[index]}`);
        if (step.op === 'image') return this.readImage(linker, this.textureOf(step.image), step.args.map(codeOf));
        return batch && loopCode(linker, batch, index, 2 + 2 * this.loops.indexOf(batch[0]), codeOf);
      },
      variableOf: (_, index) => `v${index}`,
      order: stepOrder(this.program),
    });
    const entry = functionCode(
      linker,
      ENTRY,
      [{ name: 'position', type: 'vec2' }],
      [
        `${dialect.local({ name: 'pixel', type: 'vec2' }, `${linker.use('pixelAt', none)}(position)`, false)};`,
        `${dialect.local({ name: 'u', type: 'vec2' }, `${linker.use('coordinatesOf', none)}(pixel)`, false)};`,
        ...lines,
        `return ${outputs[0]};`,
      ],
    );
    return `${linker.code}\n\n${entry}`;
  }
}
