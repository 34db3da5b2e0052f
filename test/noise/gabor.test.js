import FFT from 'fft.js';
import { expect, test } from 'vitest';
import { bake, createNoise, parseRecipe } from '../../dist/lib/index.js';
import { mean } from '../support/statistics.js';

const SIDE = 256;
const GABOR = { basis: 'gabor', dimensions: 2, octaves: 1, frequency: 48, signed: true, tile: true };

/** The power of a tiling image at each wave vector, in periods across the frame, as a fraction of all its power. */
async function spectrumOf(recipe) {
  const { data } = await bake({ ...GABOR, ...recipe }, { width: SIDE, height: SIDE });
  const fft = new FFT(SIDE);
  const transformed = (complexAt) => {
    const out = fft.createComplexArray();
    fft.transform(out, Array.from({ length: SIDE }, (_, i) => complexAt(i)).flat());
    return out;
  };
  const rows = Array.from({ length: SIDE }, (_, j) => transformed((i) => [data[(SIDE - 1 - j) * SIDE + i], 0]));
  const signed = (index) => (index < SIDE / 2 ? index : index - SIDE);
  const total = SIDE ** 4 * mean(Array.from(data, (value) => value ** 2));
  return rows.flatMap((_, i) => {
    const column = transformed((j) => rows[j].slice(2 * i, 2 * i + 2));
    return rows.map((_, j) => ({
      x: signed(i),
      y: signed(j),
      power: (column[2 * j] ** 2 + column[2 * j + 1] ** 2) / total,
    }));
  });
}

const weighted = (spectrum, of) => spectrum.reduce((sum, bin) => sum + bin.power * of(bin), 0);
const radius = ({ x, y }) => Math.hypot(x, y);

/** The mean of a harmonic of the waves' angle, measured from `direction`. */
const harmonic = (spectrum, n, direction) =>
  weighted(spectrum, ({ x, y }) => Math.cos(n * (Math.atan2(y, x) - direction)));

test.each([
  [2, 0],
  [2, 1],
  [3, 1],
])('in %iD with anisotropy %d, the power lies around one wavelength', async (dimensions, anisotropy) => {
  const spectrum = await spectrumOf({ dimensions, anisotropy, direction: 0.4 });
  expect(weighted(spectrum, radius) / 48).toBeCloseTo(1, 1);
  expect(weighted(spectrum, (bin) => Math.abs(radius(bin) / 48 - 1) < 0.4)).toBeGreaterThan(0.93);
});

test.each([0, 0.7, 2, -4])('the waves travel in the direction %d', async (direction) => {
  const spectrum = await spectrumOf({ direction });
  expect(harmonic(spectrum, 2, direction)).toBeGreaterThan(0.9);
  expect(Math.abs(harmonic(spectrum, 2, direction + Math.PI / 4))).toBeLessThan(0.03);
});

test('less anisotropy spreads them, until no direction stands out, not even those of the lattice', async () => {
  const [even, half] = [await spectrumOf({ anisotropy: 0 }), await spectrumOf({ anisotropy: 0.5 })];
  // Angles that are even within 45 degrees give 2 / pi, and the window blurs that by a tenth.
  expect(harmonic(half, 2, 0)).toBeCloseTo(0.9 * (2 / Math.PI), 1);
  for (const [n, direction] of [
    [2, 0],
    [2, Math.PI / 4],
    [4, 0],
  ])
    expect(Math.abs(harmonic(even, n, direction))).toBeLessThan(0.06);
});

test('a volume with no anisotropy changes as fast along z as along x and y', () => {
  const noise = createNoise({ ...GABOR, dimensions: 3, anisotropy: 0, tile: false });
  const points = Array.from({ length: 5000 }, (_, i) => [0.137 * i, 0.291 * i, 0.453 * i]);
  const [x, y, z] = [0, 1, 2].map((axis) =>
    mean(points.map((point) => (noise(...point.with(axis, point[axis] + 1e-3)) - noise(...point)) ** 2)),
  );
  for (const other of [x, y]) expect(Math.abs(z / other - 1)).toBeLessThan(0.12);
});

test("in one dimension it is the plane's at y = 0, and four are refused", () => {
  const [line, plane] = [1, 2].map((dimensions) => createNoise({ basis: 'gabor', anisotropy: 0.4, dimensions }));
  for (const x of [-3.3, 0.1, 0.77]) expect(line(x, 5)).toBe(plane(x, 0));
  expect(() => parseRecipe({ kind: 'noise', basis: 'gabor', dimensions: 4 })).toThrow(/dimensions is 4.*gabor/);
});
