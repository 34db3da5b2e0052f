// The shaders that make each map from a G-buffer. They are the same for every recipe. `shaders/maps/` has their code.
import { OUTPUTS, type Output } from '../../../compiler/program.ts';
import { COLOR_MAPS, type MapName, SLOPED_MAPS } from '../../../maps/maps.ts';
import type { Encoding } from '../encodings.ts';
import { declare, fetchName, type Shader, vector } from '../shader.ts';

/** Writes a G-buffer: the value alone to one target, or all of `OUTPUTS` to two. */
export const G_BUFFER: Encoding = {
  name: 'G-buffer',
  formats: (count) => (count > 1 ? ['rgba32i', 'rgba32i'] : ['rgba32i']),
  print(linker, floats) {
    const group = (...names: Output[]): string =>
      vector(
        linker,
        names.map((name) => floats[OUTPUTS.indexOf(name)] ?? '0.0'),
      );
    const first = `${linker.use('packFirst', {})}(${floats[0]}, ${group('red', 'green', 'blue', 'opacity')})`;
    if (floats.length === 1) return [first];
    const rest = [group('occlusion', 'roughness', 'metallic'), group('emissionRed', 'emissionGreen', 'emissionBlue')];
    return [first, `${linker.use('packSecond', {})}(${rest.join(', ')})`];
  },
};

/** The inputs of a map's shader: the G-buffer's targets, the occlusion grid, and the heights further east of a pole. */
export const MAP_INPUTS = ['first', 'second', 'means', 'east'] as const;
export type MapInput = (typeof MAP_INPUTS)[number];

export interface MapSwitches {
  SUPERSAMPLED: boolean;
  IS_SPHERE: boolean;
  AT_POLE: boolean;
}

export function mapShader(map: MapName, encoding: Encoding, switches: MapSwitches): Shader {
  const fetch = (input: MapInput): string => fetchName(MAP_INPUTS.indexOf(input));
  const choices = { ...switches, firstWords: fetch('first'), secondWords: fetch('second'), meanWords: fetch('means') };
  return {
    key: `${map} ${encoding.name} ${JSON.stringify(switches)}`,
    inputs: MAP_INPUTS.map(() => 'rgba32i'),
    targets: encoding.formats(4),
    tables: {},
    print({ linker }) {
      const resolved = (name: MapName, firstWords = choices.firstWords): string => {
        const sampleAt = linker.use(`${name}Sample`, { ...choices, firstWords });
        return linker.use('resolvePixel', { ...choices, sampleAt, AS_LIGHT: COLOR_MAPS.includes(name) });
      };
      const sloped = (): string =>
        linker.use(`${map}Pixel`, {
          ...choices,
          heightOfPixel: resolved('value'),
          ...(switches.AT_POLE && { heightFurtherEast: resolved('value', fetch('east')) }),
        });
      const line = declare(linker, 'result', 'vec4', `${SLOPED_MAPS.includes(map) ? sloped() : resolved(map)}(texel)`);
      return { lines: [line], outputs: encoding.print(linker, ['result.x', 'result.y', 'result.z', 'result.w']) };
    },
  };
}
