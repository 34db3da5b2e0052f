import { type Bounds, longerSide, widen } from '../../raster/bounds.ts';
import type { Tree } from '../tree.ts';
import type { Walker } from './arena.ts';
import { above, BIAS, CELL_BITS, DistancePyramid } from './distance-pyramid.ts';

const CELL = 1 << CELL_BITS;
/** More discs than this do not fit into three cells by three. */
const MAX_NEAR = 2 * (3 * CELL + 1) ** 2;
/** A cell takes this many slots at a time, so that its discs share a cache line. */
const RUN = 8;

/**
 * A place in one integer: 16 bits each of x and y, in 1024ths, modulo 64. That tells near discs apart in a quarter of
 * the memory, and with no branches. A distance between two such places is off by less than `ROUNDING`.
 */
function pack(x: number, y: number): number {
  return (((x + BIAS) * 1024) & 65535) | (((y + BIAS) * 1024) << 16);
}
const ROUNDING = 3 / 1024;

function squaredGap(a: number, b: number): number {
  const dx = ((a - b) << 16) >> 16;
  const dy = (a - b) >> 16;
  return (Math.imul(dx, dx) + Math.imul(dy, dy)) | 0;
}

function doubled(list: Int32Array): Int32Array {
  const longer = new Int32Array(2 * list.length);
  longer.set(list);
  return longer;
}

/**
 * A spatial grid that finds the discs of a tree by place: roughly from afar through `distances`, and exactly from close
 * by.
 */
export class DiscGrid {
  distances: DistancePyramid;
  private readonly tree: Tree;
  private box: Bounds;
  /** Each cell's discs are a linked list of slots, which 0 ends. */
  private heads: Int32Array;
  /** By slot: the disc's packed place, and the next slot. */
  private records: Int32Array;
  /** By slot: the disc's index in the tree. */
  private owners: Int32Array;
  private slotsUsed = RUN;

  /** The discs in the three by three cells around `nearCell`: their slots and their packed places. */
  private nearCell = -1;
  private nearCount = 0;
  private readonly nearSlots = new Int32Array(MAX_NEAR);
  private readonly nearPlaces = new Int32Array(MAX_NEAR);

  constructor(tree: Tree, box: Bounds) {
    this.tree = tree;
    this.box = box;
    this.distances = new DistancePyramid(box);
    this.heads = new Int32Array(this.distances.finest);
    this.owners = new Int32Array(2 * tree.x.length + 2 * RUN);
    this.records = new Int32Array(2 * this.owners.length);
  }

  /** Makes sure that the grids cover `needed`, by building larger ones if they do not. */
  cover(needed: Bounds): void {
    const { left, right, bottom, top } = this.box;
    if (needed.left >= left && needed.right <= right && needed.bottom >= bottom && needed.top <= top) return;
    const spare = (from: number, to: number): number => Math.min((to - from) / 2, longerSide(needed) / 4);
    this.box = widen(needed, spare(needed.left, needed.right), spare(needed.bottom, needed.top));
    this.distances = new DistancePyramid(this.box);
    this.heads = new Int32Array(this.distances.finest);
    this.slotsUsed = RUN;
    for (let i = 0; i < this.tree.count; i++) this.add(i);
  }

  add(index: number): void {
    const x = this.tree.x[index];
    const y = this.tree.y[index];
    const cell = this.distances.indexOf(0, x, y);
    this.distances.add(x, y);
    const head = this.heads[cell];
    const slot = head > 0 && (head + 1) % RUN > 0 ? head + 1 : this.takeRun();
    this.records[2 * slot] = pack(x, y);
    this.records[2 * slot + 1] = head;
    this.owners[slot] = index;
    this.heads[cell] = slot;
    this.nearCell = -1;
  }

  private takeRun(): number {
    this.slotsUsed += RUN;
    if (this.slotsUsed > this.owners.length)
      [this.owners, this.records] = [doubled(this.owners), doubled(this.records)];
    return this.slotsUsed - RUN;
  }

  private gather(centre: number): void {
    const { heads, records, nearSlots, nearPlaces } = this;
    const stride = this.distances.strides[0];
    let count = 0;
    // The lists are followed side by side, so that their cache misses overlap.
    for (let rise = -1; rise <= 1; rise++) {
      const middle = above(centre, rise, stride);
      for (let cell = middle - 8; cell <= middle + 8; cell += 8) {
        nearSlots[count] = heads[cell];
        count += (0 - heads[cell]) >>> 31;
      }
    }
    for (let i = 0; i < count; i++) {
      const record = nearSlots[i] << 1;
      const link = records[record + 1];
      nearPlaces[i] = records[record];
      nearSlots[count] = link;
      count += (0 - link) >>> 31;
    }
    this.nearCount = count;
    this.nearCell = centre;
  }

  /**
   * How far a disc at (x, y), which lies in `cell`, can surely move: all but exact up to 3. Negative if it overlaps.
   */
  clearance(cell: number, x: number, y: number): number {
    if (cell !== this.nearCell) this.gather(cell);
    const { nearPlaces, nearCount } = this;
    const place = pack(x, y);
    let least = (CELL * CELL) << 20;
    for (let i = 0; i < nearCount; i++) {
      const excess = (squaredGap(nearPlaces[i], place) - least) | 0;
      least = (least + (excess & (excess >> 31))) | 0;
    }
    return Math.sqrt(least) / 1024 - 1 - ROUNDING;
  }

  /**
   * The first disc that the walker runs into on a short move, or -1. `clearance` must have been asked at its place.
   * On a touch the walker is moved to the point of contact.
   */
  firstTouch(walker: Walker, dx: number, dy: number, length: number): number {
    const { nearSlots, nearPlaces, nearCount, tree } = this;
    const { x, y } = walker;
    const middle = pack(x + (dx * length) / 2, y + (dy * length) / 2);
    const reach = 1024 * (1 + length / 2 + ROUNDING);
    let touched = -1;
    let travel = length;
    for (let i = 0; i < nearCount; i++) {
      if (squaredGap(nearPlaces[i], middle) > reach * reach) continue;
      const disc = this.owners[nearSlots[i]];
      const ahead = (tree.x[disc] - x) * dx + (tree.y[disc] - y) * dy;
      const aside = (tree.x[disc] - x) * dy - (tree.y[disc] - y) * dx;
      if (aside * aside >= 1 || ahead <= 0) continue;
      const distance = ahead - Math.sqrt(1 - aside * aside);
      if (distance < travel) {
        travel = distance;
        touched = disc;
      }
    }
    walker.x = x + travel * dx;
    walker.y = y + travel * dy;
    return touched;
  }
}
