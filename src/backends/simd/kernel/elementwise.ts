import * as D from './lanes/doubles.ts';
import { DOUBLE_STEP, type Int } from './lanes/memory.ts';
import { applyPrimitive } from './opcodes.ts';
import { columnMaskOf, heightOf, pointOf, widthOf } from './register.ts';

function applyAt(opcode: Int, offset: Int, to: Int, a: Int, b: Int, c: Int): void {
  D.write(to + offset, applyPrimitive(opcode, D.read(a + offset), D.read(b + offset), D.read(c + offset)));
}

/** Fills the register `to` with a primitive of three others. The WebAssembly build has a copy for each opcode. */
export function runPrimitive(opcode: Int, to: Int, a: Int, b: Int, c: Int): void {
  const end = 8 * widthOf(to);
  const maskA = columnMaskOf(a);
  const maskB = columnMaskOf(b);
  const maskC = columnMaskOf(c);
  for (let row: Int = 0; row < heightOf(to); row++) {
    const results = pointOf(to, 0, row);
    const rowA = pointOf(a, 0, row);
    const rowB = pointOf(b, 0, row);
    const rowC = pointOf(c, 0, row);
    let at: Int = 0;
    do {
      // Unrolled twice, since most primitives take fewer instructions than the loop and its masks do.
      const fromA = rowA + (at & maskA);
      const fromB = rowB + (at & maskB);
      const fromC = rowC + (at & maskC);
      applyAt(opcode, 0, results + at, fromA, fromB, fromC);
      applyAt(opcode, DOUBLE_STEP, results + at, fromA, fromB, fromC);
      at += 2 * DOUBLE_STEP;
    } while (at < end);
  }
}
