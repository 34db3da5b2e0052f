import FFT from 'fft.js';

/**
 * The Fourier transform of 2^`bits` interleaved complex numbers, in place; `bits` is at least 2. It gives a function
 * that finds the real part of each result, since the results are left transposed.
 *
 * fft.js keeps tables of its whole size in plain arrays, which outgrow the heap on the longest curves. So the data is
 * taken as a matrix, and fft.js transforms its columns and then its rows: the four-step FFT (Bailey 1990).
 */
export function fourier(data: Float64Array, bits: number): (index: number) => number {
  const rowBits = bits >> 1;
  const rows = 1 << rowBits;
  const columns = 1 << (bits - rowBits);

  const down = new FFT(rows);
  const column = new Float64Array(2 * rows);
  const result = new Float64Array(2 * columns);
  for (let c = 0; c < columns; c++) {
    for (let r = 0; r < rows; r++) {
      column[2 * r] = data[2 * (r * columns + c)];
      column[2 * r + 1] = data[2 * (r * columns + c) + 1];
    }
    down.transform(result, column);

    // Between the two passes, entry (r, c) turns by r c / 2^bits of a circle.
    const angle = (-2 * Math.PI * c) / (rows * columns);
    const stepCos = Math.cos(angle);
    const stepSin = Math.sin(angle);
    for (let r = 0, cos = 1, sin = 0; r < rows; r++) {
      data[2 * (r * columns + c)] = result[2 * r] * cos - result[2 * r + 1] * sin;
      data[2 * (r * columns + c) + 1] = result[2 * r] * sin + result[2 * r + 1] * cos;
      const nextCos = cos * stepCos - sin * stepSin;
      sin = cos * stepSin + sin * stepCos;
      cos = nextCos;
    }
  }

  const across = new FFT(columns);
  for (let r = 0; r < rows; r++) {
    across.transform(result, data.subarray(2 * r * columns, 2 * (r + 1) * columns));
    data.set(result, 2 * r * columns);
  }
  return (index) => data[2 * ((index & (rows - 1)) * columns + (index >> rowBits))];
}
