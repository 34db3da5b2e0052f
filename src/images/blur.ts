import FFT from 'fft.js';
import { type Frame, sampleTexels } from '../raster/frame.ts';
import { type Job, within } from '../util/jobs.ts';

/** The Gaussian is cut off this many deviations out, where it has all but 6e-5 of its weight. */
const REACH = 4;

/**
 * A function that blurs a line of `length` values with a Gaussian, and gives all but its `margin` at each end. With no
 * margin, the line wraps around. It convolves by FFT, so a wide blur costs no more than a narrow one.
 */
function lineBlur(deviation: number, length: number, margin: number): (line: Float64Array) => Float64Array {
  const reach = Math.ceil(REACH * deviation);
  const [kept, padded] = [length - 2 * margin, length - 2 * margin + 2 * reach];
  const fft = new FFT(2 ** Math.ceil(Math.log2(padded + 1)));
  const [signal, spectrum, kernel] = [0, 1, 2].map(() => new Float64Array(2 * fft.size));
  const weights = Array.from({ length: 2 * reach + 1 }, (_, i) =>
    i === reach ? 1 : Math.exp(-0.5 * ((i - reach) / deviation) ** 2),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  for (const [i, weight] of weights.entries()) signal[2 * ((i - reach + fft.size) % fft.size)] = weight / total;
  fft.transform(kernel, signal);
  const result = new Float64Array(kept);
  return (line) => {
    signal.fill(0);
    for (let i = 0; i < padded; i++) signal[2 * i] = line[(((i - reach + margin) % length) + length) % length];
    fft.transform(spectrum, signal);
    // A symmetric kernel has a real spectrum.
    for (let i = 0; i < spectrum.length; i++) spectrum[i] *= kernel[i & ~1];
    fft.inverseTransform(signal, spectrum);
    for (let i = 0; i < kept; i++) result[i] = signal[2 * (i + reach)];
    return result;
  };
}

/**
 * A separable Gaussian blur of the input `source`, bottom row first. Unless the frame tiles, the source is read beyond
 * it too, as far as the blur reaches.
 */
export function* blurred({ radius }: { radius: number }, frame: Frame): Job<Float32Array> {
  const { width, height, aspect, tile } = frame;
  const [alongX, alongY] = [radius * width, radius * height * aspect];
  const [marginX, marginY] = [alongX, alongY].map((deviation) => (tile ? 0 : Math.ceil(REACH * deviation)));
  const [row, column] = [new Float64Array(width + 2 * marginX), new Float64Array(height + 2 * marginY)];
  const blurredRows = new Float32Array(width * column.length);

  const blurRow = lineBlur(alongX, row.length, marginX);
  for (let j = 0; j < column.length; j++) {
    const sampling = sampleTexels(frame.inputs.source, frame, { x: -marginX, y: j - marginY, width: row.length }, row);
    yield* within((0.9 * j) / column.length, (0.9 * (j + 1)) / column.length, sampling);
    blurredRows.set(blurRow(row), j * width);
  }

  const blurColumn = lineBlur(alongY, column.length, marginY);
  const data = new Float32Array(width * height);
  for (let i = 0; i < width; i++) {
    for (let j = 0; j < column.length; j++) column[j] = blurredRows[j * width + i];
    const done = blurColumn(column);
    for (let j = 0; j < height; j++) data[j * width + i] = done[j];
    yield 0.9 + (0.1 * i) / width;
  }
  return data;
}
