// A fragment shader as both renderers see it, before it is printed in the language of either.
import type { Dialect } from '../codegen/dialects/dialect.ts';
import { Linker } from '../codegen/link.ts';
import { type TableLengths, Uniforms } from './uniforms.ts';

/** Both APIs can draw to `rgba8` and `rgba32i` with no extension. Floats travel as their bits in those. */
export type Format = 'rgba8' | 'rgba32i' | 'r32f';

/** Both APIs promise this many textures to a shader. */
export const MAX_TEXTURES = 16;

export interface Printer {
  linker: Linker;
  uniforms: Uniforms;
}

export interface Shader {
  /** Two shaders with the same key have the same code. */
  key: string;
  /** The code reads each through the function that `fetchName` names, as a float or an ivec4. */
  inputs: Format[];
  targets: Format[];
  tables: TableLengths;
  /** Statements that may use `texel`, the fragment's column and row in its tile, and an expression for each target. */
  print(printer: Printer): { lines: string[]; outputs: string[] };
}

/** The function that takes an ivec2 and gives that texel of an input. */
export function fetchName(input: number): string {
  return `fetch${input}`;
}

/** The type of what a shader writes to a target. */
export function fragmentType(format: Format): string {
  return format === 'rgba32i' ? 'ivec4' : 'vec4';
}

/** The declaration of a local constant, as a statement. */
export function declare({ dialect }: Linker, name: string, type: string, value: string): string {
  return `${dialect.local({ name, type }, value, false)};`;
}

export function vector({ dialect }: Linker, parts: string[]): string {
  return `${dialect.type(`vec${parts.length}`)}(${parts.join(', ')})`;
}

export interface PrintedShader {
  /** The functions and constants that it uses. */
  library: string;
  /** The body of its entry point, which is given the fragment's `position` as a vec2. */
  lines: string[];
  outputs: string[];
  uniforms: Uniforms;
}

/** `blockPrefix` stands before the name of a uniform block in the code. */
export function printShader(shader: Shader, dialect: Dialect, blockPrefix = ''): PrintedShader {
  const uniforms = new Uniforms(dialect, shader.tables, blockPrefix);
  const same = (name: string): string => name;
  // The library's uniforms are all floats, which a pass sets by name.
  const linker = new Linker(dialect, { global: same, local: same, uniform: (name) => uniforms.number(name) });
  const texel = declare(linker, 'texel', 'vec2', `${linker.use('texelOf', {})}(position)`);
  const { lines, outputs } = shader.print({ linker, uniforms });
  return { library: linker.code, lines: [texel, ...lines], outputs, uniforms };
}
