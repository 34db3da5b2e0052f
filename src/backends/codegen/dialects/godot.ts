import { floatLiteral } from '../literals.ts';
import { scalarOf } from '../types.ts';
import { bitOperands, constructByConverting, type Dialect } from './dialect.ts';
import { glsl } from './glsl.ts';

/** Godot 4 reads nearly GLSL, but its parser knows fewer constructors and fewer mixes of vector and scalar. */
export const godot: Dialect = {
  ...glsl,
  literal: (token) =>
    token
      // Its reference shows the `u` suffix on decimal numbers only.
      .replace(/^0x[\da-f]+/i, (digits) => String(Number(digits)))
      // It prints numbers again with a fixed count of decimals, which would make a tiny one 0.
      .replace(/^(-?[\d.]+)e-(9|\d\d)$/, (_, digits, power) => `(${floatLiteral(Number(digits))} / 1.0e${power})`),
  construct: (name, parts) => constructByConverting(godot, name, parts),
  operands: (operator, left, right) => bitOperands(godot, operator, [left, right], scalarOf(left.type)),
  table: ({ type, name }, length, rows) => `const ${type} ${name}[${length}] = {\n${rows}\n};`,
};
