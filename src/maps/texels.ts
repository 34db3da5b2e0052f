/** A map's floats as RGBA bytes. One channel is grey, and with fewer than four, alpha is 255. */
export function texelsOf(floats: Float32Array, pixels: number): Uint8Array {
  const channels = floats.length / pixels;
  const bytes = new Uint8ClampedArray(4 * pixels).fill(255);
  for (let lane = 0; lane < Math.max(channels, 3); lane++) {
    for (let i = 0, from = lane % channels; i < pixels; i++, from += channels) bytes[4 * i + lane] = 255 * floats[from];
  }
  return new Uint8Array(bytes.buffer);
}
