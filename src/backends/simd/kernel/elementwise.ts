import * as D from './lanes/doubles.ts';
import { DOUBLE_STEP, type Int } from './lanes/memory.ts';
import { applyPrimitive } from './opcodes.ts';
import { columnMaskOf, heightOf, pointOf, widthOf } from './register.ts';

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
      const first = D.read(rowA + (at & maskA));
      D.write(results + at, applyPrimitive(opcode, first, D.read(rowB + (at & maskB)), D.read(rowC + (at & maskC))));
      at += DOUBLE_STEP;
    } while (at < end);
  }
}
