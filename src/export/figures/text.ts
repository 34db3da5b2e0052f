/** A piece of a text file, and the fraction of the file that is done with it. */
export type TextPiece = [text: string, done: number];

/** Items to a piece. It also keeps an SVG attribute far below the length that XML parsers refuse. */
export const BATCH = 4096;

/** The texts of items `first` to `end` - 1, joined. */
export function joined(first: number, end: number, separator: string, item: (index: number) => string): string {
  return Array.from({ length: end - first }, (_, i) => item(first + i)).join(separator);
}

export type Columns = Record<string, Float64Array | Int32Array>;

/** A header, then a row a point. Numbers are written in full, so they read back exactly. */
export function* csv(columns: Columns): Generator<TextPiece> {
  const lists = Object.values(columns);
  const count = lists[0].length;
  yield [`${Object.keys(columns).join(',')}\n`, 0];
  for (let first = 0; first < count; first += BATCH) {
    const end = Math.min(first + BATCH, count);
    yield [joined(first, end, '', (i) => `${lists.map((list) => list[i]).join(',')}\n`), end / count];
  }
}

/** An object with the properties of `head`, and then a list for each column. */
export function* json(head: object, columns: Columns): Generator<TextPiece> {
  const entries = Object.entries(columns);
  yield [JSON.stringify(head).slice(0, -1), 0];
  for (const [column, [name, list]] of entries.entries()) {
    for (let first = 0; first < list.length; first += BATCH) {
      const before = first === 0 ? `,\n"${name}":[` : ',';
      const after = first + BATCH >= list.length ? ']' : '';
      const fraction = (column + first / list.length) / entries.length;
      yield [`${before}${list.subarray(first, first + BATCH).join(',')}${after}`, fraction];
    }
  }
  yield ['}\n', 1];
}
