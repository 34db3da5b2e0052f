import { parseColor } from '../../../recipe/color.ts';
import type { Ramp } from '../../../recipe/ramps.ts';
import type { Linker } from '../link.ts';

/** The name of a function that gives the ramp's colour at a position. */
export function linkRamp(linker: Linker, { stops, stepped, repeat }: Ramp): string {
  return linker.use('colorOf', {
    REPEAT: repeat,
    STEPPED: stepped,
    STOPS: stops.length,
    STOP_POSITIONS: stops.map(({ at }) => at),
    STOP_COLORS: stops.flatMap(({ color }) => parseColor(color)),
  });
}
