import type { TreeRecipe } from '../../recipe/kinds/tree.ts';
import { insideRing, type Point } from '../../recipe/world.ts';
import { Prng } from '../../util/prng.ts';
import { append, emptyTree, type Growth, type Tree } from '../tree.ts';
import { Clearance } from './clearance.ts';
import { exitTable, pickExit } from './exits.ts';

/** Clearance is kept cell by cell up to this. Beyond it, updates would cost more than the longer jumps save. */
const FINE_LIMIT = 12;
/** Further out it is kept for blocks of 2^3 cells, up to this many of them. */
const BLOCK_BITS = 3;
const COARSE_LIMIT = 33;

/** Every cell outside the ring's inside that touches it, even by a corner: no step can slip through. */
function ringCells(recipe: TreeRecipe): Point[] {
  const cells: Point[] = [];
  for (let y = 0; y < recipe.height; y++) {
    const [first, end] = insideRing(recipe, y);
    const spans = [y - 1, y, y + 1].map((row) => insideRing(recipe, row)).filter(([from, to]) => from < to);
    const left = Math.min(...spans.map(([from]) => from)) - 1;
    for (let x = left; x < recipe.width - left; x++) if (x < first || x >= end) cells.push([x, y]);
  }
  return cells;
}

function startingCells(recipe: TreeRecipe): Point[] {
  const { start, width, height } = recipe;
  if (start === 'center') return [[width >> 1, height >> 1]];
  if (start === 'line') return Array.from({ length: width }, (_, x) => [x, 0]);
  return start === 'ring' ? ringCells(recipe) : start;
}

/**
 * Diffusion-limited aggregation (Witten and Sander 1981) on a bounded grid. An empty square is crossed in one jump, by
 * the exact chances of where single steps would leave it.
 * Inside this class, coordinates are one higher: the grid has a rim of cells that are outside the world.
 */
export class LatticeGrowth implements Growth {
  readonly tree: Tree;
  private readonly recipe: TreeRecipe;
  private readonly prng: Prng;
  private readonly fine: Clearance;
  private readonly coarse: Clearance;
  /** The particle in each occupied cell. */
  private readonly owners: Int32Array;
  /** For each row of the world, the columns [first, end) that walkers start in. */
  private readonly spans: Int32Array;

  constructor(recipe: TreeRecipe) {
    const { width, height, start } = recipe;
    const blocks = (cells: number): number => ((cells + 1) >> BLOCK_BITS) + 1;
    const starts = startingCells(recipe);
    this.recipe = recipe;
    this.tree = emptyTree(starts.length + recipe.particles);
    this.prng = new Prng(recipe.seed);
    // A jump may end on the rim, since leaving the world needs no last step. It must stop short of a particle.
    this.fine = new Clearance(width + 2, height + 2, FINE_LIMIT, 1);
    this.coarse = new Clearance(blocks(width), blocks(height), COARSE_LIMIT, 0);
    this.owners = new Int32Array(this.fine.moves.length);
    const rows = Array.from({ length: height }, (_, y) => (start === 'ring' ? insideRing(recipe, y) : [0, width]));
    this.spans = Int32Array.from(rows.flat());
    for (const [x, y] of starts) this.place(x + 1, y + 1, -1);
  }

  private place(x: number, y: number, parent: number): void {
    this.owners[y * this.fine.width + x] = append(this.tree, x - 1, y - 1, parent);
    this.fine.block(x, y);
    this.coarse.block(x >> BLOCK_BITS, y >> BLOCK_BITS);
  }

  /** Every empty cell can reach a particle, and the recipe leaves one for each walker, so this always succeeds. */
  addParticle(): boolean {
    const { prng, spans, recipe, fine } = this;
    for (;;) {
      const x = Math.floor(prng.unit() * recipe.width);
      const y = Math.floor(prng.unit() * recipe.height);
      if (x < spans[2 * y] || x >= spans[2 * y + 1] || fine.moves[(y + 1) * fine.width + x + 1] === 0) continue;
      if (this.walk(x + 1, y + 1)) return true;
    }
  }

  /** True if the walker stuck, and false if it left the world. */
  private walk(x: number, y: number): boolean {
    const { prng, fine, coarse } = this;
    const { width, height, stickiness } = this.recipe;
    for (;;) {
      const moves = fine.moves[y * fine.width + x];
      let radius = moves - 1;
      if (moves === FINE_LIMIT) {
        const blocks = coarse.moves[(y >> BLOCK_BITS) * coarse.width + (x >> BLOCK_BITS)];
        radius = Math.max(radius, (blocks - 1) << BLOCK_BITS);
      } else if (moves === 1) {
        if (x === 0 || y === 0 || x > width || y > height) return false;
        // The border at radius 1 is one plain step; standing still changes nothing.
        radius = 1;
      }

      const move = pickExit(exitTable(radius), prng.bits());
      const toX = x + ((move << 16) >> 16);
      const toY = y + ((move + 32768) >> 16);
      if (moves > 1 || fine.moves[toY * fine.width + toX] > 0) {
        x = toX;
        y = toY;
      } else if (prng.unit() < stickiness) {
        this.place(x, y, this.owners[toY * fine.width + toX]);
        return true;
      }
    }
  }
}
