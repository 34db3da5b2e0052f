// A renderer's ramps. Their stops, count and options are all data, so that no edit of a ramp compiles anything.
import { parseColor } from '../../recipe/color.ts';
import { MAX_STOPS } from '../../recipe/ramp.ts';
import type { Ramp } from '../../recipe/ramps.ts';
import { OWN_NAME } from '../codegen/link.ts';
import { functionCode } from '../codegen/steps.ts';
import type { Printer } from './shader.ts';
import type { Row } from './uniforms.ts';

/** The vec4 colour of a shader's ramp number `index` at `position`. */
export function rampCode({ linker, uniforms }: Printer, index: number, position: string): string {
  const reader = (member: keyof Row<'STOPS'>, type: string): string => {
    const line = `return ${uniforms.member('STOPS', member, 'row')};`;
    return linker.define(
      `${member}OfStop`,
      functionCode(linker, OWN_NAME, [{ name: 'row', type: 'int' }], [line], type),
    );
  };
  const name = linker.use('rampAt', { stopPosition: reader('position', 'float'), stopBytes: reader('color', 'int') });
  const options = ['stepped', 'repeat'].map((option) => `${uniforms.number(`${option} ${index}`)} > 0.0`);
  return `${name}(${position}, ${MAX_STOPS * index}, ${uniforms.integer(`stops ${index}`)}, ${options.join(', ')})`;
}

/** What the code of these ramps reads. Each has room for the most stops that a ramp can have. */
export function rampValues(ramps: Ramp[]) {
  const numbers: Record<string, number> = {};
  const STOPS: Row<'STOPS'>[] = [];
  for (const [index, { stops, stepped, repeat }] of ramps.entries()) {
    numbers[`stops ${index}`] = stops.length;
    numbers[`stepped ${index}`] = Number(stepped);
    numbers[`repeat ${index}`] = Number(repeat);
    for (const [i, stop] of stops.entries()) {
      const color = parseColor(stop.color).reduce(
        (word, part, lane) => word | (Math.round(255 * part) << (8 * lane)),
        0,
      );
      STOPS[MAX_STOPS * index + i] = { position: stop.at, color };
    }
  }
  return { numbers, STOPS };
}
