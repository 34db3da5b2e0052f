// A primitive's opcode is its index in the program's list. AssemblyScript cannot inline a call through a table, so the
// WebAssembly build has `scripts/plugins/kernel.ts` write this module out from the same list, as a chain of tests.
import { PRIMITIVES, type Primitive } from '../../../compiler/program.ts';
import type { Doubles, Int } from './lanes/memory.ts';
import * as primitives from './primitives.ts';

/** A primitive that has no function in `primitives.ts` is a type error here. */
const BY_NAME: Record<Primitive, (a: Doubles, b: Doubles, c: Doubles) => Doubles> = primitives;
const BY_OPCODE = /* @__PURE__ */ PRIMITIVES.map((name) => BY_NAME[name]);

export function applyPrimitive(opcode: Int, a: Doubles, b: Doubles, c: Doubles): Doubles {
  return BY_OPCODE[opcode](a, b, c);
}
