// Packs outputs into the channels of a map, a row at a time.

/** Gives a view of one row of an image. */
export type RowsOf = (j: number) => Float32Array;

/** Each count of channels has a loop of its own, which writes `out` once, in order. */
export function interleaveRow(channels: RowsOf[], j: number, out: Float32Array): void {
  const [r, g, b, a] = channels.map((rowOf) => rowOf(j));
  if (a) interleaveFour(r, g, b, a, out);
  else if (b) interleaveThree(r, g, b, out);
  else out.set(r);
}

function interleaveThree(r: Float32Array, g: Float32Array, b: Float32Array, out: Float32Array): void {
  for (let x = 0, at = 0; x < r.length; x++, at += 3) {
    out[at] = r[x];
    out[at + 1] = g[x];
    out[at + 2] = b[x];
  }
}

function interleaveFour(r: Float32Array, g: Float32Array, b: Float32Array, a: Float32Array, out: Float32Array): void {
  for (let x = 0, at = 0; x < r.length; x++, at += 4) {
    out[at] = r[x];
    out[at + 1] = g[x];
    out[at + 2] = b[x];
    out[at + 3] = a[x];
  }
}

/** Finishes a row of Unity's mask map: its detail mask is 1, and its alpha is smoothness. */
export function toMaskRow(row: Float32Array): void {
  for (let at = 0; at < row.length; at += 4) {
    row[at + 2] = 1;
    row[at + 3] = 1 - row[at + 3];
  }
}
