import { scalarOf } from '../types.ts';
import { bitOperands, constructByConverting, type Dialect } from './dialect.ts';
import { glsl } from './glsl.ts';

/** Godot 4 reads nearly GLSL, but its parser knows fewer constructors and fewer mixes of vector and scalar. */
export const godot: Dialect = {
  ...glsl,
  // Its reference shows the `u` suffix on decimal numbers only.
  literal: (token) => token.replace(/^0x[\da-f]+/i, (digits) => String(Number(digits))),
  construct: (name, parts) => constructByConverting(godot, name, parts),
  operands: (operator, left, right) => bitOperands(godot, operator, [left, right], scalarOf(left.type)),
  table: ({ type, name }, length, rows) => `const ${type} ${name}[${length}] = {\n${rows}\n};`,
};
