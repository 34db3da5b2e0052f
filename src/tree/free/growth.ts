import { widen } from '../../field/bounds.ts';
import type { TreeRecipe } from '../../recipe/kinds/tree.ts';
import { Dice } from '../dice.ts';
import { append, emptyTree, type Growth, type Tree } from '../tree.ts';
import { type Arena, createArena, type Walker } from './arena.ts';
import { Discs } from './discs.ts';
import { CELL_BITS, CLIMB, GAP, LEVELS, TOUCHING } from './gaps.ts';

/** Jumps that only ever reach the nearest disc would never touch it. Closer than this, a walker moves this far. */
const LEAST_STEP = 0.5;
/** A ring counts as full when this many walkers in a row find no room to start in. */
const MOST_LAUNCHES = 10_000;
const DIRECTION_BITS = 10;

/** Unit vectors evenly around the circle, as x, y, x, y. Halving angles needs only square roots. */
function compass(): Float64Array {
  let ring = [1, 0, 0, 1, -1, 0, 0, -1];
  while (ring.length < 2 << DIRECTION_BITS) {
    ring = ring.flatMap((x, i, all) => {
      if (i & 1) return [];
      const [sumX, sumY] = [x + all[(i + 2) % all.length], all[i + 1] + all[(i + 3) % all.length]];
      const length = Math.sqrt(sumX * sumX + sumY * sumY);
      return [x, all[i + 1], sumX / length, sumY / length];
    });
  }
  return Float64Array.from(ring);
}

/** Discs of diameter 1 that arrive one at a time. A walker jumps to a uniform point of an empty circle around it. */
export class FreeGrowth implements Growth {
  readonly tree: Tree;
  private readonly stickiness: number;
  private readonly dice: Dice;
  private readonly arena: Arena;
  private readonly discs: Discs;
  private readonly directions = compass();
  private readonly walker: Walker = { x: 0.5, y: 0.5 };

  constructor(recipe: TreeRecipe) {
    this.stickiness = recipe.stickiness;
    this.dice = new Dice(recipe.seed);
    this.arena = createArena(recipe, this.dice);
    const { starts } = this.arena;
    this.tree = emptyTree(starts.length + recipe.particles);
    for (const [x, y] of starts) this.arena.admit(x, y);
    // The usual radius of a tree in the open plane. A good guess only saves rebuilding the grids.
    const reach = recipe.start === 'ring' || recipe.start === 'line' ? 0 : 0.9 * recipe.particles ** 0.585;
    this.discs = new Discs(this.tree, widen(this.arena.bounds(), reach));
    for (const [x, y] of starts) this.discs.add(append(this.tree, x, y, -1));
  }

  addParticle(): boolean {
    const { arena, discs, walker, tree } = this;
    for (let tries = 0; tries < MOST_LAUNCHES; tries++) {
      arena.launch(walker);
      const open = discs.gaps.closeness[discs.gaps.indexOf(0, walker.x, walker.y)] < TOUCHING;
      if (!open && discs.clearance(walker.x, walker.y) < 0) continue;
      const parent = this.walk();
      discs.add(append(tree, walker.x, walker.y, parent));
      arena.admit(walker.x, walker.y);
      discs.cover(arena.bounds());
      return true;
    }
    return false;
  }

  /** Moves the walker until it sticks, and gives the disc that it stuck to. */
  private walk(): number {
    const { arena, dice, directions, discs, walker } = this;
    const { gaps } = discs;
    let { x, y } = walker;
    let level = Math.min(Math.max(12 - (Math.clz32(this.tree.count) >> 1) + 1, 0), LEVELS - 1);
    for (;;) {
      const direction = (dice.bits() >>> (32 - DIRECTION_BITS)) << 1;
      const dx = directions[direction];
      const dy = directions[direction + 1];

      const closeness = gaps.closeness[gaps.indexOf(level, x, y)];
      let jump = Math.max(GAP[closeness] * (1 << (level + CELL_BITS)) - 1, 0);
      if (level === 0 && closeness >= TOUCHING) {
        jump = discs.clearance(x, y);
        if (jump < LEAST_STEP) {
          if (arena.walled(x + LEAST_STEP * dx)) continue;
          const touched = this.firstTouch(x, y, dx, dy);
          if (touched >= 0 && dice.unit() < this.stickiness) return touched;
          // After a touch that does not stick, the walker is where it was, as on the lattice.
          jump = touched >= 0 ? 0 : LEAST_STEP;
        }
      }
      x += jump * dx;
      y += jump * dy;
      // Signs in place of Math.min and Math.max, whose branches would often be mispredicted.
      level += CLIMB[closeness];
      level &= ~(level >> 31);
      level += (LEVELS - 1 - level) >> 31;

      if (!arena.holds(x, y)) {
        walker.x = x;
        walker.y = y;
        arena.recall(walker);
        ({ x, y } = walker);
      }
    }
  }

  /** The first disc that a least step from (x, y) runs into, or -1. Leaves the walker at the point of contact. */
  private firstTouch(x: number, y: number, dx: number, dy: number): number {
    const { near, nearX, nearY, nearCount } = this.discs;
    let touched = -1;
    let travel = LEAST_STEP;
    for (let i = 0; i < nearCount; i++) {
      const ahead = (nearX[i] - x) * dx + (nearY[i] - y) * dy;
      const aside = (nearX[i] - x) * dy - (nearY[i] - y) * dx;
      if (aside * aside >= 1 || ahead <= 0) continue;
      const distance = ahead - Math.sqrt(1 - aside * aside);
      if (distance < travel) {
        travel = distance;
        touched = near[i];
      }
    }
    this.walker.x = x + travel * dx;
    this.walker.y = y + travel * dy;
    return touched;
  }
}
