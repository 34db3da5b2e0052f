/** Particles in order of arrival, with y up. On a lattice, x and y are whole cell coordinates. */
export interface Tree {
  /** How many there are, the starting ones included. */
  count: number;
  x: Float64Array;
  y: Float64Array;
  /** The particle that each one stuck to, which always came earlier; -1 for a starting particle. */
  parent: Int32Array;
}

/** A tree with no particles yet, and room for `capacity`. */
export function emptyTree(capacity: number): Tree {
  return { count: 0, x: new Float64Array(capacity), y: new Float64Array(capacity), parent: new Int32Array(capacity) };
}

/** Adds a particle and gives its index. */
export function append(tree: Tree, x: number, y: number, parent: number): number {
  tree.x[tree.count] = x;
  tree.y[tree.count] = y;
  tree.parent[tree.count] = parent;
  return tree.count++;
}

/** A tree that is still growing. Its arrays already have their final length. */
export interface Growth {
  readonly tree: Tree;
  /** Walks one particle until it sticks. False if there is nowhere left to start one. */
  addParticle(): boolean;
}
