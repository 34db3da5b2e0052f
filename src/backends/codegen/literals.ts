// Numbers as shader code.
import type { Dialect } from './dialects/dialect.ts';
import type { Variable } from './syntax.ts';
import { scalarOf, sizeOf, type TypeName } from './types.ts';

/** The shortest text that reads back as the same float32. */
export function floatLiteral(value: number): string {
  const single = Math.abs(value) >= 1e-37 ? Math.fround(Math.min(Math.max(value, -3e38), 3e38)) : 0;
  let digits = 1;
  while (Math.fround(Number(single.toPrecision(digits))) !== single) digits++;
  const short = Number(single.toPrecision(digits));
  return (Math.abs(short) >= 1e9 ? short.toExponential() : String(short)).replace(/^-?\d+(?=e|$)/, '$&.0');
}

/** A scalar or a vector of this type. */
export function literal(dialect: Dialect, type: TypeName, numbers: number[]): string {
  const parts = numbers.map((part) => {
    if (scalarOf(type) === 'float') return floatLiteral(part);
    if (scalarOf(type) === 'uint') return `${part >>> 0}u`;
    // The literal 2147483648 does not fit an int, so it cannot be negated.
    return part === -(2 ** 31) ? '-2147483647 - 1' : String(part);
  });
  return sizeOf(type) === 1 ? parts[0] : `${dialect.type(type)}(${parts.join(', ')})`;
}

const TABLE_WIDTH = 100;

/** The declaration of a constant array. `numbers` holds the components of its items, one item after another. */
export function tableCode(dialect: Dialect, variable: Variable, numbers: number[]): string {
  const size = sizeOf(variable.type);
  const lines: string[] = [];
  for (let at = 0; at < numbers.length; at += size) {
    const item = literal(dialect, variable.type, numbers.slice(at, at + size));
    const fits = at > 0 && lines[lines.length - 1].length + item.length < TABLE_WIDTH;
    lines.push(fits ? `${lines.pop()}, ${item}` : `  ${item}`);
  }
  return dialect.table(variable, numbers.length / size, lines.join(',\n'));
}
