import { type Bounds, longerSide, widen } from '../../field/bounds.ts';
import type { Tree } from '../tree.ts';
import { CELL_BITS, Gaps } from './gaps.ts';

const CELL = 1 << CELL_BITS;
/** More discs than this do not fit into three cells by three. */
const MOST_NEAR = 2 * (3 * CELL + 1) ** 2;

/** Finds the discs of a tree by place: roughly from afar through `gaps`, and exactly from close by. */
export class Discs {
  gaps: Gaps;
  /** The discs in the three by three cells around the place that was last looked at. */
  nearCount = 0;
  readonly near = new Int32Array(MOST_NEAR);
  readonly nearX = new Float64Array(MOST_NEAR);
  readonly nearY = new Float64Array(MOST_NEAR);
  private nearCell = -1;

  private readonly tree: Tree;
  private box: Bounds;
  /** Each cell's discs are a linked list. A link is an index plus one, and 0 ends the list. */
  private heads: Int32Array;
  private readonly links: Int32Array;

  constructor(tree: Tree, box: Bounds) {
    this.tree = tree;
    this.box = box;
    this.gaps = new Gaps(box);
    this.heads = new Int32Array(this.gaps.finest);
    this.links = new Int32Array(tree.x.length);
  }

  /** Makes sure that the grids cover `needed`, by building larger ones if they do not. */
  cover(needed: Bounds): void {
    const { left, right, bottom, top } = this.box;
    if (needed.left >= left && needed.right <= right && needed.bottom >= bottom && needed.top <= top) return;
    const spare = (from: number, to: number): number => Math.min((to - from) / 2, longerSide(needed) / 4);
    this.box = widen(needed, spare(needed.left, needed.right), spare(needed.bottom, needed.top));
    this.gaps = new Gaps(this.box);
    this.heads = new Int32Array(this.gaps.finest);
    for (let i = 0; i < this.tree.count; i++) this.add(i);
  }

  add(index: number): void {
    const cell = this.gaps.indexOf(0, this.tree.x[index], this.tree.y[index]);
    this.gaps.add(this.tree.x[index], this.tree.y[index]);
    this.links[index] = this.heads[cell];
    this.heads[cell] = index + 1;
    this.nearCell = -1;
  }

  private gather(centre: number): void {
    const { heads, links, near, nearX, nearY, tree } = this;
    const stride = this.gaps.strides[0];
    let count = 0;
    // The lists are followed side by side, so that their cache misses overlap.
    for (let row = centre - stride; row <= centre + stride; row += stride) {
      for (let cell = row - 1; cell <= row + 1; cell++) {
        near[count] = heads[cell] - 1;
        count += -heads[cell] >>> 31;
      }
    }
    for (let i = 0; i < count; i++) {
      const disc = near[i];
      nearX[i] = tree.x[disc];
      nearY[i] = tree.y[disc];
      near[count] = links[disc] - 1;
      count += -links[disc] >>> 31;
    }
    this.nearCount = count;
    this.nearCell = centre;
  }

  /** How far a disc at (x, y) can move without touching another: exact up to 3, and negative if it overlaps one. */
  clearance(x: number, y: number): number {
    const cell = this.gaps.indexOf(0, x, y);
    if (cell !== this.nearCell) this.gather(cell);
    const { nearX, nearY, nearCount } = this;
    let least = CELL * CELL;
    for (let i = 0; i < nearCount; i++) {
      const dx = nearX[i] - x;
      const dy = nearY[i] - y;
      least = Math.min(least, dx * dx + dy * dy);
    }
    return Math.sqrt(least) - 1;
  }
}
