// Fills the cells that have no data from their neighbours, by pull-push (Gortler and others 1996): a hole takes its
// values from a copy of half the size, whose own holes are filled first. A few Gauss-Seidel sweeps then smooth it into
// its rim.

const SWEEPS = 12;

/** The mean of the cells that have data, in each block of 2 x 2. */
function halved(values: Float32Array, width: number, height: number): Float32Array {
  const across = Math.ceil(width / 2);
  const sums = new Float32Array(across * Math.ceil(height / 2));
  const counts = new Uint8Array(sums.length);
  for (let j = 0, n = 0; j < height; j++) {
    for (let i = 0; i < width; i++, n++) {
      if (!Number.isFinite(values[n])) continue;
      sums[(j >> 1) * across + (i >> 1)] += values[n] / 4;
      counts[(j >> 1) * across + (i >> 1)]++;
    }
  }
  return sums.map((sum, n) => (4 * sum) / counts[n]);
}

/** Replaces whatever is not finite, and gives how many cells that was. If it is all of them, they stay as they are. */
export function fillHoles(values: Float32Array, width: number, height: number): number {
  let count = 0;
  for (let n = 0; n < values.length; n++) if (!Number.isFinite(values[n])) count++;
  if (count === 0 || count === values.length) return count;

  const across = Math.ceil(width / 2);
  const coarse = halved(values, width, height);
  fillHoles(coarse, across, Math.ceil(height / 2));
  const holes = new Int32Array(count);
  for (let n = 0, k = 0; k < count; n++) {
    if (Number.isFinite(values[n])) continue;
    holes[k++] = n;
    values[n] = coarse[(Math.floor(n / width) >> 1) * across + ((n % width) >> 1)];
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const n of holes) {
      const i = n % width;
      const sideways = values[i > 0 ? n - 1 : n] + values[i + 1 < width ? n + 1 : n];
      values[n] =
        (sideways + values[n >= width ? n - width : n] + values[n + width < values.length ? n + width : n]) / 4;
    }
  }
  return count;
}
