// Carries a landscape to a finer grid.
import { absorb, unitOf } from '../util/hash.ts';
import { inBatches, inTurn, type Job } from '../util/jobs.ts';
import { type CellGrid, type Land, RIGHT, UP } from './grid.ts';

/** The span of the warp, in coarse cells. */
const WARP = 1.3;
/** The source's fine detail is halved where the ground has moved by the typical rise across this many cells. */
const HALF_DETAIL_CELLS = 3;
/** A depth of sediment hides as much of that detail as this many times its depth of cutting. */
const BURIAL = 8;

/** Bilinear interpolation at one place of a grid. */
class BilinearSampler {
  private readonly grid: CellGrid;
  private corner = 0;
  private right = 0;
  private up = 0;
  private weightX = 0;
  private weightY = 0;

  constructor(grid: CellGrid) {
    this.grid = grid;
  }

  /** The middle of the first cell is at (0, 0). */
  moveTo(x: number, y: number): void {
    const { grid } = this;
    const { width, height, tiles } = grid;
    const left = Math.floor(x);
    const bottom = Math.floor(y);
    this.weightX = x - left;
    this.weightY = y - bottom;
    const column = tiles ? (left + 4 * width) % width : Math.min(Math.max(left, 0), width - 1);
    const row = tiles ? (bottom + 4 * height) % height : Math.min(Math.max(bottom, 0), height - 1);
    this.corner = row * width + column;
    this.right = grid.neighbour(this.corner, RIGHT) - this.corner;
    this.up = grid.neighbour(this.corner, UP) - this.corner;
  }

  read(values: Float32Array): number {
    const { corner, right, up, weightX, weightY } = this;
    const lower = values[corner] + weightX * (values[corner + right] - values[corner]);
    const upper = values[corner + up] + weightX * (values[corner + up + right] - values[corner + up]);
    return lower + weightY * (upper - lower);
  }
}

/**
 * Upsamples the erosion of `coarse` onto `fine`. The coarse grid is read through a small random warp, so a river that
 * ran straight between two cells bends on every finer grid. The source's finer detail is added, less where the ground
 * has moved far, since there the old surface is gone.
 */
export function* refine(coarse: Land, fine: Land, key: number): Job<void> {
  const [from, to] = [coarse.grid, fine.grid];
  const [warpX, warpY] = [new Float32Array(from.count), new Float32Array(from.count)];
  const drawWarp = inBatches(from.count, (first, end) => {
    for (let i = first; i < end; i++) {
      warpX[i] = WARP * (unitOf(absorb(key, 2 * i)) - 0.5);
      warpY[i] = WARP * (unitOf(absorb(key, 2 * i + 1)) - 0.5);
    }
  });
  const [scaleX, scaleY] = [from.frame.width / to.frame.width, from.frame.height / to.frame.height];
  const bilinear = new BilinearSampler(from);
  const halfDetail = HALF_DETAIL_CELLS * fine.steepness * to.cell;
  const carry = inBatches(to.count, (first, end) => {
    for (let i = first; i < end; i++) {
      const x = ((i % to.width) - to.margin + 0.5) * scaleX + from.margin - 0.5;
      const y = (Math.floor(i / to.width) - to.margin + 0.5) * scaleY + from.margin - 0.5;
      bilinear.moveTo(x, y);
      bilinear.moveTo(x + bilinear.read(warpX), y + bilinear.read(warpY));
      const height = bilinear.read(coarse.heights);
      const source = bilinear.read(coarse.source);
      const soil = bilinear.read(coarse.soil);
      const moved = Math.abs(height - source) + BURIAL * soil;
      fine.heights[i] = height + ((fine.source[i] - source) * halfDetail) / (halfDetail + moved);
      fine.soil[i] = soil;
    }
  });
  yield* inTurn([drawWarp, carry]);
}
