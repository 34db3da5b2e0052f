// Supersampling on an ordered grid: each pixel is the mean of N x N points, which are spread evenly over its square.
import { integer } from '../recipe/property.ts';
import { readInPieces } from './pieces.ts';
import type { FieldSource, Raster, Rect } from './raster.ts';

/** The points along each side of a pixel. */
export const samplesType = /* @__PURE__ */ integer(1, 8);

/** The raster whose pixels are the samples of `raster`. Being finer, it keeps octaves that `antialias` would fade. */
export function subsampleRaster(raster: Raster, samples: number): Raster {
  const reach = (samples - 1) / 2;
  const { scale, left, top } = raster;
  return { ...raster, scale: scale * samples, left: left * samples - reach, top: top * samples + reach };
}

/** The samples of the pixels in a rect, as a rect of `subsampleRaster`. */
export function subsampleRect({ x, y, width, height }: Rect, samples: number): Rect {
  return { x: x * samples, y: y * samples, width: width * samples, height: height * samples };
}

function addRow(row: Float32Array, channels: number, samples: number, sums: Float64Array): void {
  for (let at = 0, from = 0; at < sums.length; at += channels) {
    for (let i = 0; i < samples; i++) for (let c = 0; c < channels; c++) sums[at + c] += row[from++];
  }
}

/** A box filter: the mean of each pixel's samples, in rows of `width` pixels with interleaved channels. */
export function downsample(fine: Float32Array, width: number, channels: number, samples: number): Float32Array {
  if (samples === 1) return fine;
  const means = new Float32Array(fine.length / samples ** 2);
  const sums = new Float64Array(width * channels);
  for (let at = 0, from = 0; at < means.length; at += sums.length) {
    sums.fill(0);
    for (let j = 0; j < samples; j++, from += sums.length * samples)
      addRow(fine.subarray(from), channels, samples, sums);
    for (let i = 0; i < sums.length; i++) means[at + i] = sums[i] / samples ** 2;
  }
  return means;
}

/** A source whose pixels are each the mean of `samples` x `samples` points of `source`. */
export function supersampled(source: FieldSource, samples: number): FieldSource {
  if (samples === 1) return source;
  return {
    async read(raster, rect) {
      const [values] = await readInPieces(rect, samples, async (piece) => {
        const fine = await source.read(subsampleRaster(raster, samples), subsampleRect(piece, samples));
        return [downsample(fine, piece.width, 1, samples)];
      });
      return values;
    },
  };
}
