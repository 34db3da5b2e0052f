import { widen } from '../../raster/bounds.ts';
import type { TreeRecipe } from '../../recipe/kinds/tree.ts';
import { scramble } from '../../util/hash.ts';
import { Prng } from '../../util/prng.ts';
import { append, emptyTree, type Growth, type Tree } from '../tree.ts';
import { type Arena, createArena, Walker } from './arena.ts';
import { DiscGrid } from './disc-grid.ts';
import { CELL_BITS, cellIndex, LEVELS, NEAR } from './distance-pyramid.ts';

/** Jumps that only ever reach the nearest disc would never touch it. Closer than this, a walker moves this far. */
const MIN_STEP = 0.5;
/** A ring counts as full when this many walkers in a row find no room to start in. */
const MAX_LAUNCHES = 10_000;

/** 1024 unit vectors evenly around the circle, as x, y, x, y. Halving angles needs only square roots. */
function unitDirections(): Float64Array {
  let ring = [1, 0, 0, 1, -1, 0, 0, -1];
  while (ring.length < 2 * 1024) {
    ring = ring.flatMap((x, i, all) => {
      if (i & 1) return [];
      const [sumX, sumY] = [x + all[(i + 2) % all.length], all[i + 1] + all[(i + 3) % all.length]];
      const length = Math.sqrt(sumX * sumX + sumY * sumY);
      return [x, all[i + 1], sumX / length, sumY / length];
    });
  }
  return Float64Array.from(ring);
}

/**
 * Diffusion-limited aggregation (Witten and Sander 1981) of discs of diameter 1. A walker moves by walk on spheres
 * (Muller 1956): it jumps to a uniform point of an empty circle around it.
 */
export class FreeGrowth implements Growth {
  readonly tree: Tree;
  private readonly stickiness: number;
  private readonly prng: Prng;
  private readonly arena: Arena;
  private readonly discs: DiscGrid;
  private readonly directions = unitDirections();
  private readonly walker = new Walker();
  /** The level of the grids that the walker looks at next. */
  private level = 0;

  constructor(recipe: TreeRecipe) {
    this.stickiness = recipe.stickiness;
    this.prng = new Prng(recipe.seed);
    this.arena = createArena(recipe, this.prng);
    const { starts } = this.arena;
    this.tree = emptyTree(starts.length + recipe.particles);
    for (const [x, y] of starts) this.arena.admit(x, y);
    // The usual radius of a tree in the open plane. A good guess only saves rebuilding the grids.
    const reach = recipe.start === 'ring' || recipe.start === 'line' ? 0 : 0.9 * recipe.particles ** 0.585;
    this.discs = new DiscGrid(this.tree, widen(this.arena.bounds(), reach));
    for (const [x, y] of starts) this.discs.add(append(this.tree, x, y, -1));
  }

  addParticle(): boolean {
    const { arena, discs, walker, tree } = this;
    for (let tries = 0; tries < MAX_LAUNCHES; tries++) {
      arena.launch(walker);
      const cell = discs.distances.indexOf(0, walker.x, walker.y);
      if (discs.distances.closeness[cell] >= NEAR && discs.clearance(cell, walker.x, walker.y) < 0) continue;
      const parent = this.walk();
      discs.add(append(tree, walker.x, walker.y, parent));
      if (arena.admit(walker.x, walker.y)) discs.cover(arena.bounds());
      return true;
    }
    return false;
  }

  /** Moves the walker until it sticks, and gives the disc that it stuck to. */
  private walk(): number {
    // The larger the tree, the further from it a walker starts, and the coarser the level that suits it.
    this.level = Math.min(Math.max(13 - (Math.clz32(this.tree.count) >> 1), 0), LEVELS - 1);
    for (;;) {
      const cell = this.approach();
      if (cell < 0) this.arena.recall(this.walker);
      const parent = cell < 0 ? -1 : this.creep(cell);
      if (parent >= 0) return parent;
    }
  }

  /**
   * Jumps by the grids alone. Gives the walker's cell once discs are near, or -1 if it crosses the fence.
   * Most of the time goes here, so the loop reads only locals.
   */
  private approach(): number {
    const { directions, walker } = this;
    const { closeness, origins, strides, jumps, nextLevels } = this.discs.distances;
    const { x: middleX, y: middleY, radius, left, right, top } = this.arena.fence;
    // A walker that has just been put on the circle must not count as outside it.
    const beyond = radius * radius + 1;
    let { x, y } = walker;
    let level = this.level | 0;
    let near = -1;
    for (let draw = this.prng.bits(); ; draw = (draw + 0x9e3779b9) | 0) {
      const squared = (x - middleX) * (x - middleX) + (y - middleY) * (y - middleY);
      if (squared > beyond || x < left || x > right || y > top) break;
      const cell = cellIndex(origins[level], strides[level], level + CELL_BITS, x, y);
      const reading = (level << 8) | closeness[cell];
      // One comparison for: this is level 0, and the closeness is at least NEAR.
      if ((reading - NEAR) >>> 0 < 256 - NEAR) {
        near = cell;
        break;
      }
      const direction = (scramble(draw) >>> 22) << 1;
      x += jumps[reading] * directions[direction];
      y += jumps[reading] * directions[direction + 1];
      level = nextLevels[reading];
    }
    walker.x = x;
    walker.y = y;
    this.level = level;
    return near;
  }

  /** One move among the discs. Gives the disc that the walker stuck to, or -1. */
  private creep(cell: number): number {
    const { prng, discs, directions, walker } = this;
    const { x, y } = walker;
    const direction = (prng.bits() >>> 22) << 1;
    const clearance = discs.clearance(cell, x, y);
    const toX = x + Math.max(clearance, MIN_STEP) * directions[direction];
    const { fence } = this.arena;
    if (clearance >= MIN_STEP) {
      walker.x = toX;
      walker.y = y + clearance * directions[direction + 1];
    } else if (toX >= fence.left && toX <= fence.right) {
      const touched = discs.firstTouch(walker, directions[direction], directions[direction + 1], MIN_STEP);
      if (touched >= 0 && prng.unit() < this.stickiness) return touched;
      // After a touch that does not stick, the walker is where it was, as on the lattice.
      if (touched >= 0) {
        walker.x = x;
        walker.y = y;
      }
    }
    return -1;
  }
}
