// Erodes a field on ever finer grids, each of which cuts valleys of its own size into what the last one left. The
// idea is that of Schott and others (2024) and of Tzathas and others (2024).
//
// Erosion magnifies the last bit of anything. So this folder keeps to arithmetic and square roots, which give the same
// bits in Node and in every browser.

import type { Frame } from '../raster/frame.ts';
import type { Size } from '../raster/raster.ts';
import { RecipeError } from '../recipe/error.ts';
import type { ErosionRecipe } from '../recipe/kinds/erosion.ts';
import { absorb } from '../util/hash.ts';
import { inTurn, type Job, within } from '../util/jobs.ts';
import { Drainage } from './drainage.ts';
import { CellGrid, type Land, RIGHT, sampled, UP } from './grid.ts';
import { type Eroded, heightsAndMasks } from './masks.ts';
import { refine } from './refine.ts';
import { breach, incise, settle } from './rivers.ts';
import { floodSea, restoreSea, snapToSea } from './sea.ts';
import { collapse, crumble, tangent } from './slopes.ts';

/** A pixel takes about 60 bytes while the model runs. */
const MAX_PIXELS = 4096 * 4096;
/** The width of the first grid, in cells. */
const COARSEST = 32;
/** How many cells wide the valleys are that a grid cuts. */
const VALLEY_CELLS = 12;
/** The stream power of all the steps on one grid together, at an `amount` of 1. */
const POWER = 3;
/** The soil creep of all the steps on one grid together: how far ground moves toward the mean of its neighbours. */
const CREEP = 0.2;
/** Scales the depth of sediment, which also goes with the land's steepness and the root of a cell's size. */
const DEPTH = 0.25;
/** The finest grid that has landslides. On finer ones they would leave pillars, and lower the peaks again each time. */
const FINEST_SLIDES = 256;
/** Below this `amount`, the result fades into the source. */
const FADE = 0.2;

/** The grids, coarsest first. Only the last depends on the resolution, so the main valleys do not. */
function gridSizes({ width, height, aspect }: Frame): Size[] {
  const sizes: Size[] = [];
  for (let across = COARSEST; across * Math.SQRT2 < width; across *= 2)
    sizes.push({ width: across, height: Math.max(Math.round(across / aspect), 1) });
  return [...sizes, { width, height }];
}

/** Coarse grids are cheap, and lay out the rivers. Fine ones only add gullies. */
function stepsOn({ width }: Size): number {
  return Math.min(Math.max(Math.round(2048 / width), 3), 12);
}

/** The talus slope, at which rock comes to rest, in the source's units for each width of the frame. */
function talusSlope({ angle, relief }: ErosionRecipe): number {
  return tangent(angle) / relief;
}

/** Measures the source once, on the coarsest grid, so that every grid uses the same figures. */
function survey(
  grid: CellGrid,
  source: Float32Array,
  sea: number,
  rest: number,
): Pick<Land, 'baseLevel' | 'steepness'> {
  const dry = [...source.keys()].filter((i) => source[i] > sea);
  const mean = (valueAt: (i: number) => number): number =>
    dry.reduce((sum, i) => sum + valueAt(i), 0) / Math.max(dry.length, 1);
  const rise = (i: number, direction: number): number => Math.abs(source[grid.neighbour(i, direction)] - source[i]);
  const slope = mean((i) => rise(i, RIGHT) + rise(i, UP)) / grid.cell;
  const middle = mean((i) => source[i]);
  const spread = mean((i) => Math.abs(source[i] - middle));
  return {
    baseLevel: Math.max(
      sea,
      source.reduce((lowest, height) => Math.min(lowest, height)),
    ),
    // The mean slope alone would bury in sediment land that is rough but low, or so steep that it will crumble.
    steepness: Math.max(Math.min(slope, 36 * spread, rest), 1e-30),
  };
}

/** The land on a grid before that grid's erosion. */
function* landOn(grid: CellGrid, recipe: ErosionRecipe, coarse?: Land): Job<Land> {
  const { inputs } = grid.frame;
  const source = yield* within(0, 0.6, sampled(grid, inputs.source, -1e30, 1e30));
  const hardness = inputs.hardness && (yield* within(0.6, 0.7, sampled(grid, inputs.hardness, 0, 1)));
  const rain = inputs.rain && (yield* within(0.7, 0.8, sampled(grid, inputs.rain, 0, 100)));
  const sea = Math.fround(recipe.sea ?? -Infinity);
  snapToSea(source, sea);
  const { baseLevel, steepness } = coarse ?? survey(grid, source, sea, talusSlope(recipe));
  const [heights, soil] = [source.slice(), new Float32Array(grid.count)];
  const land = { grid, source, heights, soil, hardness, rain, sea, baseLevel, steepness };
  if (coarse) yield* within(0.8, 1, inTurn([refine(coarse, land, grid.frame.width), floodSea(land)]));
  return land;
}

/** All the erosion on one grid. */
function erodeGrid(land: Land, drainage: Drainage, recipe: ErosionRecipe): Job<void> {
  const { frame, cell } = land.grid;
  const [steps, rest] = [stepsOn(frame), talusSlope(recipe)];
  // The grid whose valleys are of the size asked for cuts most. Coarser ones cut far less, and finer ones a little
  // less.
  const fineness = (recipe.size * frame.width) / VALLEY_CELLS;
  const weight = Math.min(fineness, 1 / Math.sqrt(Math.sqrt(fineness)));
  const depth = DEPTH * recipe.sediment * weight * land.steepness * Math.sqrt(cell);
  const step = (_: unknown, n: number): Job<void> =>
    inTurn([
      drainage.route(absorb(frame.width, n + 1)),
      inTurn([
        breach(land, drainage),
        incise(land, drainage, (POWER * recipe.amount * weight) / steps),
        // One step follows, in which the rivers find their way over the new floors.
        ...(n === steps - 2 ? [settle(land, drainage, depth)] : []),
        ...(n === steps - 1 && frame.width <= FINEST_SLIDES ? [collapse(land, drainage, rest)] : []),
        crumble(land, drainage, rest, CREEP / steps),
      ]),
    ]);
  return inTurn(Array.from({ length: steps }, step));
}

/** The eroded heights of the input `source` and their masks, bottom row first. */
export function* eroded(recipe: ErosionRecipe, frame: Frame): Job<Eroded> {
  if (frame.width * frame.height > MAX_PIXELS) {
    const found = `erosion would cover ${frame.width} x ${frame.height} pixels`;
    throw new RecipeError(`${found}, but the limit is as many as 4096 x 4096; lower its resolution`, 'resolution');
  }
  const sizes = gridSizes(frame);
  // Progress is counted in steps over a cell. Sampling a grid takes about as long as one, and so does the finish.
  const cells = sizes.map(({ width, height }) => width * height);
  const total = sizes.reduce((sum, size, n) => sum + cells[n] * (stepsOn(size) + 1), frame.width * frame.height);
  let done = 0;
  function part<Result>(work: number, job: Job<Result>): Job<Result> {
    done += work;
    return within((done - work) / total, done / total, job);
  }

  let land: Land | undefined;
  for (let n = 0; ; n++) {
    land = yield* part(cells[n], landOn(new CellGrid({ ...frame, ...sizes[n] }), recipe, land));
    const drainage = new Drainage(land);
    yield* part(cells[n] * stepsOn(sizes[n]), erodeGrid(land, drainage, recipe));
    if (n < sizes.length - 1) continue;
    // The last slides may have dammed a stream, so the rivers are routed and opened once more, with no cutting.
    yield* part(
      0.75 * cells[n],
      inTurn([restoreSea(land), drainage.route(0), breach(land, drainage), incise(land, drainage, 0)]),
    );
    return yield* part(0.25 * cells[n], heightsAndMasks(land, drainage, Math.min(recipe.amount / FADE, 1)));
  }
}
