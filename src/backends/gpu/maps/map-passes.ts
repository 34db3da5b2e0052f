// Deferred shading for maps: one pass runs the graph into a G-buffer, and then a small pass makes each map from that.
import { hasHeldEdges } from '../../../maps/edges.ts';
import { type MapName, type MapOptions, OCCLUDED_MAPS, SLOPED_MAPS } from '../../../maps/maps.ts';
import { borderFor } from '../../../maps/slopes.ts';
import { type Interior, interiorOf, type Span } from '../../../raster/interior.ts';
import type { Rect } from '../../../raster/raster.ts';
import { latitudeOf, type SampleGrid, spacingOf, withBorder } from '../../../raster/sample-grid.ts';
import { subsampleRect } from '../../../raster/supersample.ts';
import type { ProgramRecipe } from '../../../recipe/graph/read.ts';
import { valueRange } from '../../../recipe/traits.ts';
import { type Destination, inScratch, type Pass, placePart, type Scratch } from '../backend.ts';
import type { Encoding } from '../encodings.ts';
import type { GpuProgram, Placement } from '../gpu-program.ts';
import type { Workload } from '../tiles.ts';
import { MAP_INPUTS, mapShader } from './map-shader.ts';
import { type Occlusion, occlusionNumbers } from './occlusion.ts';

/** A pass for a map costs about as much as this many octaves. */
const MAP_COST = 2;

/** A span with no columns or rows, so that all differences are central. */
const NO_SPAN: Span = [0, -1];

export class MapPasses {
  readonly workload: Workload;
  private readonly program: GpuProgram;
  private readonly recipe: ProgramRecipe;
  private readonly options: Required<MapOptions>;
  private readonly grid: SampleGrid;
  private readonly occlusion: Occlusion | undefined;
  private readonly interior: Interior | undefined;
  /** The pixels around a tile that its slopes come from. */
  private readonly border: number;

  /** `program` writes a `G_BUFFER` for the samples of the grid's pixels. `occlusion` is there if a map needs it. */
  constructor(
    program: GpuProgram,
    recipe: ProgramRecipe,
    options: Required<MapOptions>,
    grid: SampleGrid,
    occlusion?: Occlusion,
  ) {
    const { maps, samples } = options;
    const isSloped = maps.some((map) => SLOPED_MAPS.includes(map));
    this.program = program;
    this.recipe = recipe;
    this.options = options;
    this.grid = grid;
    this.occlusion = occlusion;
    this.interior = isSloped && hasHeldEdges(recipe, grid.raster) ? interiorOf(grid, samples) : undefined;
    this.border = isSloped ? borderFor(this.interior) : 0;
    const { key, cost, side } = program.workload;
    const sideOfPixels = side / 2 ** Math.ceil(Math.log2(samples));
    this.workload = { key, points: samples ** 2, cost: cost + MAP_COST * maps.length, side: sideOfPixels };
  }

  /** The passes that fill the G-buffer for a tile, and a function that gives those that then draw one map. */
  ofTile<Texture>(tile: Rect) {
    const [gBuffer, passes] = this.fill<Texture>('G-buffer', tile, 0);
    const isSphere = this.grid.raster.projection === 'sphere';
    const numbers = this.numbersOf(tile);

    const draw = (map: MapName, encoding: Encoding, destination: Destination<Texture>): Pass<Texture>[] => {
      const isSloped = SLOPED_MAPS.includes(map);
      const pass = (part: Rect, east?: Scratch): Pass<Texture> => {
        const [first, second] = gBuffer;
        const inputs = { first, second, means: this.occlusion?.means, east };
        const placed = placePart(destination, part);
        return {
          ...placed,
          shader: mapShader(map, encoding, {
            SUPERSAMPLED: this.options.samples > 1,
            IS_SPHERE: isSphere && (isSloped || OCCLUDED_MAPS.includes(map)),
            AT_POLE: east !== undefined,
          }),
          values: { numbers: { ...numbers, ...placed.numbers } },
          // An input that this map does not read must still be bound to something.
          inputs: MAP_INPUTS.map((name) => inputs[name] ?? first),
        };
      };
      // A pole's row is drawn again, with the heights that lie a quarter of a turn further east.
      const poles = (isSphere && isSloped ? this.poleRows(tile) : []).flatMap((row) => {
        const [[east], filling] = this.fill<Texture>('further east', { ...tile, y: tile.y + row, height: 1 }, 1 / 4);
        return [...filling, pass({ x: 0, y: row, width: tile.width, height: 1 }, east)];
      });
      return [pass({ ...tile, x: 0, y: 0 }), ...poles];
    };
    return { passes, draw };
  }

  /** A G-buffer of `rect` and its border, moved right by a fraction of the frame, and the passes that fill it. */
  private fill<Texture>(name: string, rect: Rect, moved: number): [Scratch[], Pass<Texture>[]] {
    const { program } = this;
    const { left, top, scale } = program.raster;
    const samples = this.samplesOf(rect);
    const gBuffer = inScratch(name, program.formats, samples);
    const placement: Placement = { left: left + moved * scale, top, stretch: this.grid.stretch };
    return [gBuffer.targets, program.passes<Texture>(samples, gBuffer, placement)];
  }

  private samplesOf(rect: Rect): Rect {
    return subsampleRect(withBorder(rect, this.border), this.options.samples);
  }

  private poleRows({ y, height }: Rect): number[] {
    return [...Array(height).keys()].filter((row) => Math.abs(Math.cos(latitudeOf(this.grid, y + row))) <= 1e-9);
  }

  /** The uniforms of `shaders/maps/`. */
  private numbersOf(tile: Rect): Record<string, number> {
    const { grid, occlusion, interior } = this;
    const { samples, normalStrength, normalY } = this.options;
    const [FIRST_COLUMN, LAST_COLUMN] = (interior?.columns ?? NO_SPAN).map((column) => column - tile.x);
    const [FIRST_ROW, LAST_ROW] = (interior?.rows ?? NO_SPAN).map((row) => row - tile.y);
    return {
      SAMPLES: samples,
      TILE_BORDER: this.border,
      RELIEF: normalStrength,
      GREEN_SIGN: normalY === 'up' ? 1 : -1,
      LOWEST_VALUE: valueRange(this.recipe)[0],
      PER_PIXEL: 1 / spacingOf(grid.raster),
      LATITUDE: latitudeOf(grid, tile.y),
      LATITUDE_STEP: latitudeOf(grid, 1) - latitudeOf(grid, 0),
      FIRST_COLUMN,
      LAST_COLUMN,
      FIRST_ROW,
      LAST_ROW,
      ...(occlusion && occlusionNumbers(occlusion, this.program.raster, this.samplesOf(tile), normalStrength)),
    };
  }
}
