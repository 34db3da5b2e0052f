// Where the pixels of a map end up: in an array, or in a texture. The GPU and the CPU can both fill either.
import type { MapName } from '../../maps/maps.ts';
import { writeTexels } from '../../maps/texels.ts';
import type { Rect } from '../../raster/raster.ts';
import { type Backend, type Destination, inScratch, type Pass, wordsOf } from './backend.ts';
import { type Encoding, TEXELS } from './encodings.ts';

/** The passes that draw a tile to a destination. */
export type DrawTile<Texture> = (destination: Destination<Texture>) => Pass<Texture>[];

export interface Sink<Texture> {
  map: MapName;
  encoding: Encoding;
  /** The passes that put a tile here. */
  passes(tile: Rect, draw: DrawTile<Texture>): Pass<Texture>[];
  /** Takes a tile that the CPU made, as floats with interleaved channels. */
  put(tile: Rect, floats: Float32Array): void;
}

function wordsIn({ buffer, byteOffset, byteLength }: Float32Array | Uint8Array): Int32Array {
  return new Int32Array(buffer, byteOffset, byteLength / 4);
}

function encode(encoding: Encoding, floats: Float32Array, { width, height }: Rect): Int32Array {
  return wordsIn(encoding === TEXELS ? writeTexels(floats, new Uint8Array(4 * width * height)) : floats);
}

/** Copies `count` pixels of four words each, without their last. */
function copyTriples(source: Int32Array, from: number, target: Int32Array, to: number, count: number): void {
  for (let i = from, at = to; at < to + 3 * count; i += 4, at += 3) {
    target[at] = source[i];
    target[at + 1] = source[i + 1];
    target[at + 2] = source[i + 2];
  }
}

/** Copies a tile to its place among the pixels of `rect`. In `words`, rows are `stride` apart, and pixels `step`. */
function pasteTile(data: Int32Array, rect: Rect, words: Int32Array, tile: Rect, stride: number, step: number): void {
  const channels = data.length / (rect.width * rect.height);
  for (let row = 0, from = 0; row < tile.height; row++, from += stride) {
    const to = channels * ((tile.y - rect.y + row) * rect.width + tile.x - rect.x);
    if (step === channels) data.set(words.subarray(from, from + channels * tile.width), to);
    else copyTriples(words, from, data, to, tile.width);
  }
}

/** Fills `data` with the pixels of `rect`, top row first. */
export function arraySink<Texture>(
  map: MapName,
  encoding: Encoding,
  data: Float32Array | Uint8Array,
  rect: Rect,
): Sink<Texture> {
  const [format] = encoding.formats(1);
  return {
    map,
    encoding,
    passes(tile, draw) {
      const passes = draw(inScratch('readback', [format], tile));
      passes[passes.length - 1].readback = {
        ...tile,
        take: (words, stride) => pasteTile(wordsIn(data), rect, words, tile, stride, wordsOf(format)),
      };
      return passes;
    },
    put(tile, floats) {
      const words = encode(encoding, floats, tile);
      pasteTile(wordsIn(data), rect, words, tile, words.length / tile.height, words.length / tile.height / tile.width);
    },
  };
}

/** Fills a texture of this height with an image, the right way up for the back end's API. */
export function textureSink<Texture>(
  map: MapName,
  encoding: Encoding,
  texture: Texture,
  height: number,
  backend: Backend<Texture>,
): Sink<Texture> {
  const { topFirst } = backend;
  return {
    map,
    encoding,
    passes: ({ x, y }, draw) =>
      draw({ targets: [{ texture }], x, y: topFirst ? y : height - 1 - y, down: topFirst ? 1 : -1 }),
    put(tile, floats) {
      const words = encode(encoding, floats, tile);
      const area = topFirst ? tile : { ...tile, y: height - tile.y - tile.height };
      backend.write(texture, encoding.formats(1)[0], area, topFirst ? words : upsideDown(words, tile));
    },
  };
}

function upsideDown(words: Int32Array, { width, height }: Rect): Int32Array {
  return words.map((_, at) => words[(height - 1 - Math.floor(at / width)) * width + (at % width)]);
}
