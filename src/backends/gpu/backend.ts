// What a renderer asks of WebGL2 or WebGPU: to run a list of passes, and to hand back what they drew.
import type { Rect, Size } from '../../raster/raster.ts';
import { LruCache } from '../../util/lru-cache.ts';
import { type Format, MAX_TEXTURES, type Shader } from './shader.ts';
import type { UniformValues } from './uniforms.ts';

/** A texture of the back end's, of at least this size. It holds what was drawn only until the end of one `run`. */
export interface Scratch extends Size {
  name: string;
  format: Format;
}

/** A texture that the back end fills from `data`, and keeps for as long as it has room. */
export interface Upload extends Size {
  /** Two uploads have one key only if their data is equal. */
  key: string;
  format: Format;
  data: Float32Array | Int32Array;
}

/** Where a tile is drawn: its top left pixel, and whether each next row has a higher (1) or a lower (-1) y. */
export interface Destination<Texture> {
  targets: (Scratch | { texture: Texture })[];
  x: number;
  y: number;
  down: 1 | -1;
}

/** The corner of a target, from (0, 0). `take` is given its words, with rows `stride` apart, and must copy them. */
export interface Readback extends Size {
  take(words: Int32Array, stride: number): void;
}

/** One draw, of a rectangle of its targets. */
export interface Pass<Texture> {
  shader: Shader;
  values: UniformValues;
  inputs: (Scratch | Upload)[];
  targets: Destination<Texture>['targets'];
  area: Rect;
  /** What is read from the first target, once this pass has drawn. */
  readback?: Readback;
}

export type RendererName = 'webgl2' | 'webgpu';

export interface Backend<Texture> {
  name: RendererName;
  /** Whether a texture's first row is the top of the image. */
  topFirst: boolean;
  latency: number;
  /** Whether the GPU is emulated on the CPU. */
  isSoftware(): boolean;
  largestTexture(): number;
  createTexture(format: Format, size: Size): Promise<Texture>;
  destroyTexture(texture: Texture): void;
  /** Copies pixels into `area` of a texture, in the order of its rows. */
  write(texture: Texture, format: Format, area: Rect, words: Int32Array): void;
  /** Draws the passes in order, with no other work between them. It resolves once the GPU is done, and rejects if that is lost. */
  run(passes: Pass<Texture>[]): Promise<void>;
  destroy(): void;
}

/** The shaders that a renderer keeps compiled. */
export const CACHED_SHADERS = 128;

/** The 32-bit words in a texel. */
export function wordsOf(format: Format): number {
  return format === 'rgba32i' ? 4 : 1;
}

/** A tile that is drawn at (0, 0) of scratch textures, one for each format. */
export function inScratch(name: string, formats: Format[], { width, height }: Size) {
  // Targets that are drawn together must be of one size, so those of another set are other textures.
  const targets = formats.map((format, i): Scratch => ({ name: `${name} ${formats} ${i}`, format, width, height }));
  return { targets, x: 0, y: 0, down: 1 } satisfies Destination<never>;
}

/** What a pass needs to draw `part` of a tile, which is counted from the tile's corner. `texelOf` reads the numbers. */
export function placePart<Texture>({ targets, x, y, down }: Destination<Texture>, part: Rect) {
  const area = { ...part, x: x + part.x, y: down > 0 ? y + part.y : y - part.y - part.height + 1 };
  return { targets, area, numbers: { TILE_X: x, TILE_Y: y, ROW_STEP: down } };
}

/** The texels of the uploads that are kept. Whatever their size, there is room for all that one pass reads. */
const CACHED_TEXELS = 2 ** 24;

/** A scratch texture grows in steps of this many texels a side. */
const SCRATCH_STEP = 32;

/** A back end's own textures. */
export class TextureCache<Texture> {
  private readonly scratches = new Map<string, Size & { texture: Texture }>();
  private readonly uploads: LruCache<Size & { texture: Texture }>;
  private readonly create: (wanted: Scratch | Upload) => Texture;
  private readonly release: (texture: Texture) => void;

  constructor(create: (wanted: Scratch | Upload) => Texture, release: (texture: Texture) => void) {
    this.create = create;
    this.release = release;
    const most = CACHED_TEXELS / MAX_TEXTURES;
    const costOf = ({ width, height }: Size): number => Math.min(Math.max(width * height, most / 4), most);
    this.uploads = new LruCache<Size & { texture: Texture }>(CACHED_TEXELS, costOf, ({ texture }) => release(texture));
  }

  get(wanted: Scratch | Upload | { texture: Texture }): Texture {
    if ('texture' in wanted) return wanted.texture;
    const { width, height } = wanted;
    if ('data' in wanted)
      return this.uploads.get(wanted.key, () => ({ width, height, texture: this.create(wanted) })).texture;

    const known = this.scratches.get(wanted.name);
    if (known && known.width >= width && known.height >= height) return known.texture;
    const grown = (side: number, old = 0): number => Math.max(SCRATCH_STEP * Math.ceil(side / SCRATCH_STEP), old);
    const size = { width: grown(width, known?.width), height: grown(height, known?.height) };
    const texture = this.create({ ...wanted, ...size });
    if (known) this.release(known.texture);
    this.scratches.set(wanted.name, { ...size, texture });
    return texture;
  }

  destroy(): void {
    for (const { texture } of [...this.scratches.values(), ...this.uploads.all()]) this.release(texture);
  }
}
