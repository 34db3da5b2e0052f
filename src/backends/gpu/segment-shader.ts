// The shader of one segment of a program. It depends on the program's structure alone: every number is a uniform.
import { type Program, type Step, X, Y } from '../../compiler/program.ts';
import type { Texels } from '../../images/texels.ts';
import { MAX_OCTAVES } from '../../recipe/kinds/noise.ts';
import { MAX_STOPS } from '../../recipe/ramp.ts';
import { type Code, plain } from '../codegen/primitives.ts';
import { printSteps } from '../codegen/steps.ts';
import type { Encoding } from './encodings.ts';
import { fractalStepCode } from './fractals.ts';
import type { Segment } from './partition.ts';
import { rampCode } from './ramps.ts';
import { declare, type Format, fetchName, type Printer, type Shader, vector } from './shader.ts';

function imageCode({ linker, uniforms }: Printer, input: number, { outside }: Texels, point: string[]): string {
  const choices = { texelAt: fetchName(input), REPEATS: outside === 'repeat', IS_CUT: outside === 'zero' };
  const size = ['width', 'height'].map((side) => uniforms.number(`${side} ${input}`));
  return `${linker.use('imageAt', choices)}(${vector(linker, point)}, ${vector(linker, size)})`;
}

function printSegment(printer: Printer, program: Program, segment: Segment, images: Texels[]) {
  const { linker, uniforms } = printer;
  const { dialect } = linker;
  const loops = new Map(segment.batches.flat().map((loop) => [loop.step, loop]));
  const numbers = new Set(segment.numbers);
  const colors = new Set<string>();

  /** The steps of one colour share one look-up, which the first of them makes. */
  function channelCode(step: Step & { op: 'ramp' }, position: Code): Code {
    const ramp = segment.ramps.indexOf(step.ramp);
    const name = `color${ramp}_${step.args[0]}`;
    const before = colors.has(name) ? [] : [declare(linker, name, 'vec4', rampCode(printer, ramp, position.text))];
    colors.add(name);
    return { ...plain(`${name}.${'xyzw'[step.channel]}`), before };
  }

  function special(step: Step, index: number, codeOf: (step: number) => Code): Code | undefined {
    const [loop, load] = [loops.get(index), segment.loads.get(index)];
    if (index === X || index === Y) return plain(`u.${'xy'[index]}`);
    if (numbers.has(index)) return plain(uniforms.number(`step ${index}`));
    if (load) {
      const source = segment.sources.findIndex((each) => each.segment === load.segment && each.target === load.target);
      return plain(`spilled${source}.${'xyzw'[load.lane]}`);
    }
    if (step.op === 'ramp') return channelCode(step, codeOf(step.args[0]));
    if (step.op !== 'image') return loop && fractalStepCode(printer, segment.batches, loop, codeOf);
    const [input, point] = [segment.images.indexOf(step.image), step.args.map((arg) => codeOf(arg).text)];
    return plain(imageCode(printer, input, images[input], point));
  }

  const wanted: boolean[] = [];
  for (const step of segment.steps) wanted[step] = true;
  const { lines, outputs } = printSteps(linker, { ...program, outputs: segment.outputs }, wanted, {
    special,
    variableOf: (_, index) => `v${index}`,
    order: segment.steps,
  });
  const fetches = segment.sources.map((_, i) => {
    const text = `${fetchName(images.length + i)}(${dialect.type('ivec2')}(texel))`;
    return declare(linker, `spilled${i}`, 'vec4', dialect.builtIn('intBitsToFloat', [{ text, type: 'ivec4' }], 'vec4'));
  });
  const place = [
    declare(linker, 'pixel', 'vec2', `${linker.use('pixelOf', {})}(texel)`),
    declare(linker, 'u', 'vec2', `${linker.use('coordinatesOf', {})}(pixel)`),
  ];
  return { lines: [...place, ...fetches, ...lines], outputs };
}

/** `key` tells the segment from any other, and `images` are its images' values. */
export function segmentShader(
  program: Program,
  segment: Segment,
  key: string,
  images: Texels[],
  encoding: Encoding,
): Shader {
  const fractals = segment.batches.flat().length;
  return {
    key: `${encoding.name} ${images.map(({ outside }) => outside)} ${key}`,
    inputs: [...images.map((): Format => 'r32f'), ...segment.sources.map((): Format => 'rgba32i')],
    targets: encoding.formats(segment.outputs.length),
    tables: { FRACTALS: fractals, OCTAVES: MAX_OCTAVES * fractals, STOPS: MAX_STOPS * segment.ramps.length },
    print(printer) {
      const { lines, outputs } = printSegment(printer, program, segment, images);
      return { lines, outputs: encoding.print(printer.linker, outputs) };
    },
  };
}
