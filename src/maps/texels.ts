/** Writes a map's floats to `texels` as RGBA bytes. One channel is grey, and with fewer than four, alpha is 255. */
export function writeTexels(floats: Float32Array, texels: Uint8Array): Uint8Array {
  const bytes = new Uint8ClampedArray(texels.buffer, texels.byteOffset, texels.length);
  const channels = ((4 * floats.length) / bytes.length) | 0;
  const next = channels > 1 ? 1 : 0;
  for (let at = 0, from = 0; at < bytes.length; at += 4, from += channels) {
    bytes[at] = 255 * floats[from];
    bytes[at + 1] = 255 * floats[from + next];
    bytes[at + 2] = 255 * floats[from + 2 * next];
    bytes[at + 3] = channels === 4 ? 255 * floats[from + 3] : 255;
  }
  return texels;
}
