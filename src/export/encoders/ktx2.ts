import { fromWeightedLight, mapColors, toLinear, toWeightedLight } from '../../maps/srgb.ts';
import { concat } from '../../util/bytes.ts';
import type { Encoder, ImageHeader, Packed } from './encoder.ts';
import { isSrgb, ktx2Layout, storedChannels } from './ktx2-header.ts';
import { createShrinker, mipSizes } from './mipmaps.ts';
import { floatBytes, writeCodes } from './samples.ts';

/** Texels of the largest level and, where there are smaller ones, the same rows in a form that can be averaged. */
interface Ktx2Band extends Packed {
  averageable: Float32Array[];
}

function withAlpha(rgb: Float32Array): Float32Array {
  const rgba = new Float32Array((rgb.length / 3) * 4).fill(1);
  for (let from = 0, to = 0; from < rgb.length; from++, to += from % 3 ? 1 : 2) rgba[to] = rgb[from];
  return rgba;
}

function texels(header: ImageHeader, samples: Float32Array): Uint8Array {
  const linear = header.content === 'color' && !isSrgb(header);
  const encoded = linear ? mapColors(samples, header.channels, toLinear) : samples;
  const stored = header.channels === 3 ? withAlpha(encoded) : encoded;
  if (header.depth > 8) return floatBytes(stored, header.depth);
  const bytes = new Uint8Array(stored.length);
  writeCodes({ ...header, channels: storedChannels(header), floors: [...header.floors, 0] }, stored, bytes, true);
  return bytes;
}

/** A row as the largest level shows it, so clamped if that holds integer codes, and with colour as weighted light. */
function toAverageable({ content, channels, depth, floors }: ImageHeader, row: Float32Array): Float32Array {
  const shown = depth > 8 ? row.slice() : row.map((value, i) => Math.max(Math.min(value, 1), floors[i % channels]));
  return content === 'color' ? toWeightedLight(shown, channels) : shown;
}

/** Averaged colours go back to sRGB with straight alpha, and averaged normals back to length 1. */
function fromAverage({ content, channels }: ImageHeader, row: Float32Array): Float32Array {
  if (content === 'color') return fromWeightedLight(row, channels);
  if (content === 'data') return row;
  const normals = row.slice();
  for (let at = 0; at < row.length; at += channels) {
    const length = 2 * Math.hypot(row[at] - 0.5, row[at + 1] - 0.5, row[at + 2] - 0.5) || 1;
    for (let c = 0; c < 3; c++) normals[at + c] = 0.5 + (row[at + c] - 0.5) / length;
  }
  return normals;
}

export const ktx2: Encoder<Ktx2Band> = {
  async pack(header, { count, samples }, { pause }) {
    const rowSamples = header.width * header.channels;
    const rows: Uint8Array[] = [];
    const averageable: Float32Array[] = [];
    for (let y = 0; y < count; y++) {
      const row = samples.subarray(y * rowSamples, (y + 1) * rowSamples);
      rows.push(texels(header, row));
      if (header.mipmaps) averageable.push(toAverageable(header, row));
      await pause();
    }
    return { bytes: concat(rows), averageable };
  },

  async *assemble(header, bands, { pause }) {
    const { starts: positions, pieces } = ktx2Layout(header);
    const sizes = mipSizes(header);
    const shrinkers = sizes.slice(1).map((size, above) => createShrinker(sizes[above][1], size, header.channels));
    for await (const band of bands) {
      const levels: Uint8Array[][] = [[band.bytes], ...shrinkers.map(() => [])];
      for (const first of band.averageable) {
        let row: Float32Array | undefined = first;
        for (let level = 1; row && level < sizes.length; level++) {
          row = shrinkers[level - 1](row);
          if (row) levels[level].push(texels(header, fromAverage(header, row)));
        }
        await pause();
      }
      for (const [level, rows] of levels.entries()) {
        const bytes = concat(rows);
        if (bytes.length > 0) yield { position: positions[level], bytes };
        positions[level] += bytes.length;
      }
    }
    yield* pieces;
  },
};
