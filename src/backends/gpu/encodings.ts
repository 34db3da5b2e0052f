// The ways in which a shader writes floats to its targets.
import type { Linker } from '../codegen/link.ts';
import { type Format, vector } from './shader.ts';

export interface Encoding {
  name: string;
  /** The targets that it needs for so many floats. */
  formats(count: number): Format[];
  /** An expression for each target, from one for each float. */
  print(linker: Linker, floats: string[]): string[];
}

/** One float, as itself. WebGL2 needs an extension to draw to such a target. */
export const FLOAT: Encoding = {
  name: 'float',
  formats: () => ['r32f'],
  print: (linker, [value]) => [vector(linker, [value, '0.0', '0.0', '1.0'])],
};

/** One float, as its four bytes. */
export const FLOAT_BYTES: Encoding = {
  name: 'float bytes',
  formats: () => ['rgba8'],
  print: (linker, [value]) => [`${linker.use('bytesOfFloat', {})}(${value})`],
};

/** Floats as their bits, four to a target. */
export const FLOAT_WORDS: Encoding = {
  name: 'float words',
  formats: (count) => Array(Math.ceil(count / 4)).fill('rgba32i'),
  print: (linker, floats) =>
    FLOAT_WORDS.formats(floats.length).map((_, target) => {
      const lanes = [0, 1, 2, 3].map((lane) => floats[4 * target + lane] ?? '0.0');
      return linker.dialect.builtIn('floatBitsToInt', [{ text: vector(linker, lanes), type: 'vec4' }], 'ivec4');
    }),
};

/** Four floats from 0 to 1, each rounded to a byte. */
export const TEXELS: Encoding = {
  name: 'texels',
  formats: () => ['rgba8'],
  print: (linker, floats) => [vector(linker, floats)],
};
