// A program that is ready to draw on a raster: the shaders of its segments, and the numbers that they read.
import type { FractalPart, Program } from '../../compiler/program.ts';
import type { Images, Texels } from '../../images/texels.ts';
import { planPixels } from '../../noise/antialias.ts';
import type { Plan } from '../../noise/plan.ts';
import type { Raster, Rect } from '../../raster/raster.ts';
import { LruCache } from '../../util/lru-cache.ts';
import { fixedValues } from '../sampler/evaluate.ts';
import { type Destination, inScratch, type Pass, placePart, type Scratch, type Upload } from './backend.ts';
import { type Encoding, FLOAT_WORDS } from './encodings.ts';
import { type BlockFrame, fractalValues } from './fractal-values.ts';
import { partitionOf, type Segment } from './partition.ts';
import { rampValues } from './ramps.ts';
import { segmentShader } from './segment-shader.ts';
import type { Format, Shader } from './shader.ts';
import { BLOCK, blockStart, cutAtMultiples, type Workload } from './tiles.ts';
import type { UniformValues } from './uniforms.ts';

/** An octave costs about as much as this many other steps. */
const STEPS_TO_AN_OCTAVE = 50;

/** Which pixels to draw: a raster's, but with rows `stretch` pixels apart. */
export interface Placement {
  left: number;
  top: number;
  stretch?: number;
}

export class GpuProgram {
  readonly workload: Workload;
  readonly raster: Raster;
  /** The targets that its outputs are written to. */
  readonly formats: Format[];
  private readonly fixedValues: Float64Array;
  private readonly plans = new Map<FractalPart, Plan>();
  /** What each segment reads in each block, which all the tiles there share. */
  private readonly values: LruCache<UniformValues>;
  private readonly stages: { segment: Segment; shader: Shader; images: Texels[] }[];

  /** The program must have segments. `encoding` is that of its outputs. */
  constructor(program: Program, images: Images, raster: Raster, encoding: Encoding) {
    const { segments, varies, key } = partitionOf(program);
    this.raster = raster;
    // A tile and its border reach into nine blocks at most.
    this.values = new LruCache(9 * segments.length);
    this.formats = encoding.formats(program.outputs.length);
    this.fixedValues = fixedValues(program, [0, 0, raster.z, raster.w, raster.aspect], varies);
    this.stages = segments.map((segment, i) => {
      const own = segment.images.map((image) => images.get(image) as Texels);
      const written = i + 1 < segments.length ? FLOAT_WORDS : encoding;
      return { segment, images: own, shader: segmentShader(program, segment, `${i} ${key}`, own, written) };
    });
    const loops = segments.flatMap(({ batches }) => batches.flat());
    const octaves = loops.reduce((sum, { fractal }) => sum + this.planOf(fractal).octaves.length, 0);
    this.workload = {
      key,
      points: 1,
      cost: octaves + program.steps.length / STEPS_TO_AN_OCTAVE,
      // Each segment has targets of a tile's size, so with more of them a tile is smaller.
      side: BLOCK / 2 ** Math.ceil(Math.log2(segments.length) / 2),
    };
  }

  /** The passes that draw the outputs at the pixels of `tile`. */
  passes<Texture>(tile: Rect, destination: Destination<Texture>, placement: Placement = this.raster): Pass<Texture>[] {
    const spills = this.stages.map(({ shader }, i) => inScratch(`spills ${i}`, shader.targets, tile));
    return this.stages.flatMap(({ segment, shader, images }, i) => {
      const inputs: (Scratch | Upload)[] = [
        ...images.map((texels): Upload => ({ ...texels, format: 'r32f' })),
        ...segment.sources.map((source) => spills[source.segment].targets[source.target]),
      ];
      return cutAtMultiples(tile, BLOCK).map((part) => {
        const [column, row] = [blockStart(part.x), blockStart(part.y)];
        const inTile = { ...part, x: part.x - tile.x, y: part.y - tile.y };
        const { targets, area, numbers } = placePart(i + 1 < spills.length ? spills[i] : destination, inTile);
        const block = this.frameOf(placement, column, row);
        const values = this.values.get(`${i} ${block.corner} ${block.pixelSize}`, () =>
          this.valuesOf(segment, images, block),
        );
        const ofTile = { ...values.numbers, ...numbers, TILE_COLUMN: tile.x - column, TILE_ROW: tile.y - row };
        return { shader, values: { ...values, numbers: ofTile }, inputs, targets, area };
      });
    });
  }

  private readonly planOf = (fractal: FractalPart): Plan => {
    const plan = this.plans.get(fractal) ?? planPixels(fractal, this.raster);
    this.plans.set(fractal, plan);
    return plan;
  };

  private frameOf({ left, top, stretch = 1 }: Placement, column: number, row: number): BlockFrame {
    const { scale, aspect } = this.raster;
    return {
      corner: [(left + column) / scale, (top - row * stretch) / scale],
      pixelSize: [1 / scale, -stretch / scale],
      reach: Math.min(scale * Math.max(1, 1 / aspect), BLOCK),
    };
  }

  private valuesOf(segment: Segment, images: Texels[], block: BlockFrame): UniformValues {
    const fractals = fractalValues(segment.batches, this.planOf, block, this.fixedValues);
    const ramps = rampValues(segment.ramps);
    const [[CORNER_X, CORNER_Y], [PIXEL_WIDTH, PIXEL_HEIGHT]] = [block.corner, block.pixelSize];
    const numbers: Record<string, number> = { CORNER_X, CORNER_Y, PIXEL_WIDTH, PIXEL_HEIGHT };
    for (const step of segment.numbers) numbers[`step ${step}`] = this.fixedValues[step];
    for (const [i, { width, height }] of images.entries()) {
      numbers[`width ${i}`] = width;
      numbers[`height ${i}`] = height;
    }
    return { ...fractals, ...ramps, numbers: { ...numbers, ...fractals.numbers, ...ramps.numbers } };
  }
}
