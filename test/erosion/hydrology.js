// A plain model of drainage that shares nothing with the library's: steepest descent, with no filling of pits.
import { mean } from '../support/statistics.js';

const STEPS = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => ({ dx, dy, length: Math.hypot(dx, dy) })));

/**
 * For each pixel of a square image: the pixel that its water goes to or -1, the slope there, and the area that drains
 * through it. `drained` is the share of all pixels whose water ends at the border or in the sea, and `pits` are the
 * other ends. An image that wraps has no border.
 */
export function drain(heights, { sea = -Infinity, wraps = false } = {}) {
  const side = Math.sqrt(heights.length);
  const receivers = new Int32Array(heights.length).fill(-1);
  const slopes = new Float64Array(heights.length);
  const [outlets, pits] = [[], []];
  for (let i = 0; i < heights.length; i++) {
    const [x, y] = [i % side, Math.floor(i / side)];
    if (heights[i] <= sea || (!wraps && (Math.min(x, y) === 0 || Math.max(x, y) === side - 1))) {
      outlets.push(i);
      continue;
    }
    for (const { dx, dy, length } of STEPS) {
      const other = ((y + dy + side) % side) * side + ((x + dx + side) % side);
      const slope = (heights[i] - heights[other]) / length;
      if (slope > slopes[i]) [slopes[i], receivers[i]] = [slope, other];
    }
    if (receivers[i] < 0) pits.push(i);
  }
  const areas = new Float64Array(heights.length).fill(1);
  const downhill = Int32Array.from(heights.keys()).sort((a, b) => heights[b] - heights[a]);
  for (const i of downhill) if (receivers[i] >= 0) areas[receivers[i]] += areas[i];
  const drained = outlets.reduce((sum, i) => sum + areas[i], 0) / heights.length;
  return { receivers, slopes, areas, pits, drained };
}

/** The pixels that have a way down and drain at least `area`. */
export function channels({ receivers, areas }, area) {
  return [...areas.keys()].filter((i) => receivers[i] >= 0 && areas[i] >= area);
}

function covariance(a, b) {
  const [middleA, middleB] = [mean(a), mean(b)];
  return mean(a.map((value, i) => (value - middleA) * (b[i] - middleB)));
}

export const correlation = (a, b) => covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));

/** The power of the catchment's area that the channels' slope goes with. */
export function slopeAreaPower(drainage) {
  const pixels = channels(drainage, 100);
  const [areas, slopes] = [drainage.areas, drainage.slopes].map((values) => pixels.map((i) => Math.log(values[i])));
  return covariance(areas, slopes) / covariance(areas, areas);
}

/** The share of reaches of 16 pixels that head within 11.25° of one of the grid's eight directions: by chance, a half. */
export function shareAlongGrid(drainage) {
  const side = Math.sqrt(drainage.areas.length);
  const reaches = channels(drainage, 200).flatMap((start) => {
    let end = start;
    for (let step = 0; step < 16 && end >= 0; step++) end = drainage.receivers[end];
    if (end < 0) return [];
    const heading = Math.atan2(Math.floor(end / side) - Math.floor(start / side), (end % side) - (start % side));
    return Number(Math.cos(8 * heading) > 0);
  });
  return mean(reaches);
}
