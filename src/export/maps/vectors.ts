/**
 * Writes a row of unit normals, each part taken from [-1, 1] to [0, 1]. `heights` is three rows, with the one in
 * question in the middle, and has an extra pixel at each end. Green and red grow with `riseY` and `riseX`, which turn
 * a difference across two pixels into a slope.
 */
export function normalRow(heights: Float32Array, riseX: number, riseY: number, out: Float32Array): void {
  const stride = heights.length / 3;
  for (let i = stride + 1, at = 0; at < out.length; i++, at += 3) {
    const x = (heights[i - 1] - heights[i + 1]) * riseX;
    const y = (heights[i + stride] - heights[i - stride]) * riseY;
    const half = 0.5 / Math.sqrt(x * x + y * y + 1);
    out[at] = 0.5 + x * half;
    out[at + 1] = 0.5 + y * half;
    out[at + 2] = 0.5 + half;
  }
}

/** Writes each value as a unit vector in red and green: one turn anticlockwise from +x as it goes from `low` to 1. */
export function flowRow(values: Float32Array, low: number, signY: number, out: Float32Array): void {
  for (let x = 0; x < values.length; x++) {
    const angle = (2 * Math.PI * (values[x] - low)) / (1 - low);
    out[3 * x] = 0.5 + 0.5 * Math.cos(angle);
    out[3 * x + 1] = 0.5 + 0.5 * Math.sin(angle) * signY;
  }
}
