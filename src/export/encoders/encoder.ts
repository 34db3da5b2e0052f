import type { Size } from '../../raster/raster.ts';

export type Depth = 8 | 16 | 32;

/** What an encoder knows of the image that it writes. */
export interface ImageHeader {
  width: number;
  height: number;
  /** Set for a volume. Its slices follow one another, so there are `height * slices` rows. */
  slices?: number;
  channels: 1 | 3 | 4;
  depth: Depth;
  /** `color` is sRGB with straight alpha. `normal` is a unit vector, each part taken from [-1, 1] to [0, 1]. */
  content: 'data' | 'color' | 'normal';
  /** For each channel, the value that the lowest integer code stands for: 0 or -1. The highest stands for 1. */
  floors: number[];
  mipmaps: boolean;
  /** Set for an atlas: the size of each of its cells, which mip levels keep apart. */
  cell?: Size;
  /** The JSON to keep in the file. */
  recipe?: string;
}

/** A band: whole rows of an image, top row first, with channels interleaved. `top` is a multiple of 16. */
export interface Rows {
  top: number;
  count: number;
  samples: Float32Array;
}

/** Rows as they will lie in the file. Plain data, with bytes of its own, so that it can move between threads. */
export interface Packed {
  bytes: Uint8Array<ArrayBuffer>;
}

/** Part of a file. Pieces never overlap and leave no gap, but an index may come after the data that it precedes. */
export interface Piece {
  position: number;
  bytes: Uint8Array;
}

/**
 * Gives raw deflate blocks that end on a whole byte and do not close the stream, as a zlib "sync flush" leaves them.
 * `runs` says that the bytes hold few repeats other than runs, so that a search for more would be wasted.
 */
export type Deflate = (bytes: Uint8Array, repeats: 'runs' | 'any') => Uint8Array | Promise<Uint8Array>;

export interface Tools {
  deflate: Deflate;
  /** Awaited between short stretches of work, to let a page draw. Rejects once the export is cancelled. */
  pause(): Promise<void> | undefined;
}

export interface Encoder<Band extends Packed = Packed> {
  /** The heavy part. Bands do not depend on one another, so any thread may pack any of them. It keeps no view of `rows`. */
  pack(header: ImageHeader, rows: Rows, tools: Tools): Promise<Band>;
  /** Puts the bands, which come in order, into a file. */
  assemble(header: ImageHeader, bands: AsyncIterable<Band>, tools: Tools): AsyncGenerator<Piece>;
}

/** A file that is written from start to end. */
export async function* inSequence(parts: AsyncIterable<Uint8Array>): AsyncGenerator<Piece> {
  let position = 0;
  for await (const bytes of parts) {
    yield { position, bytes };
    position += bytes.length;
  }
}
