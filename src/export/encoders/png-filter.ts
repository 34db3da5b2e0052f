const [NONE, SUB, UP, AVERAGE, PAETH] = [0, 1, 2, 3, 4];
/** The filter for a row is chosen from one byte in this many. It shares no factor with any pixel's size. */
const SAMPLING = 23;

/** Whichever neighbour is nearest to left + up - corner. Free of branches, which noise would mispredict. */
function paeth(left: number, up: number, corner: number): number {
  const toLeft = distance(up - corner);
  const toUp = distance(left - corner);
  const toCorner = distance(left + up - 2 * corner);
  const other = up ^ ((up ^ corner) & ((toCorner - toUp) >> 31));
  return left ^ ((left ^ other) & (((toUp - toLeft) | (toCorner - toLeft)) >> 31));
}

function distance(difference: number): number {
  return (difference ^ (difference >> 31)) - (difference >> 31);
}

/** About the bits that a residual takes once it is compressed. */
function cost(residual: number): number {
  return 32 - Math.clz32(distance((residual << 24) >> 24));
}

function chooseFilter(row: Uint8Array, above: Uint8Array, step: number): number {
  const costs = [0, 0, 0, 0, 0];
  for (let i = step; i < row.length; i += SAMPLING) {
    costs[NONE] += cost(row[i]);
    costs[SUB] += cost(row[i] - row[i - step]);
    costs[UP] += cost(row[i] - above[i]);
    costs[AVERAGE] += cost(row[i] - ((row[i - step] + above[i]) >> 1));
    costs[PAETH] += cost(row[i] - paeth(row[i - step], above[i], above[i - step]));
  }
  return costs.indexOf(Math.min(...costs));
}

/**
 * Writes a filter's number and then the filtered `row` to `out`. `step` is the bytes in a pixel. With no row `above`,
 * it uses a filter that needs none, so that a band can be packed without its neighbour.
 */
export function filterRow(row: Uint8Array, above: Uint8Array | undefined, step: number, out: Uint8Array): void {
  const filter = above ? chooseFilter(row, above, step) : SUB;
  const { length } = row;
  out[0] = filter;
  if (filter === NONE) {
    out.set(row, 1);
  } else if (filter === SUB || !above) {
    for (let i = 0; i < step; i++) out[i + 1] = row[i];
    for (let i = step; i < length; i++) out[i + 1] = row[i] - row[i - step];
  } else if (filter === UP) {
    for (let i = 0; i < length; i++) out[i + 1] = row[i] - above[i];
  } else if (filter === AVERAGE) {
    for (let i = 0; i < step; i++) out[i + 1] = row[i] - (above[i] >> 1);
    for (let i = step; i < length; i++) out[i + 1] = row[i] - ((row[i - step] + above[i]) >> 1);
  } else {
    for (let i = 0; i < step; i++) out[i + 1] = row[i] - above[i];
    for (let i = step; i < length; i++) out[i + 1] = row[i] - paeth(row[i - step], above[i], above[i - step]);
  }
}
