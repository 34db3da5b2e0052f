// The simplex lattices of 1 to 4 dimensions. `shaders/basis/simplex.glsl` describes them.

/** The squared distance at which a vertex stops counting: the least height of a simplex, squared. */
export const SIMPLEX_REACH = [1, 0.8, 0.5, 0.5];

/** Brings the largest possible sum to 1. */
export const SIMPLEX_SCALE = [2.37, 6.01, 37.83, 42.4];

/** 1 for each axis along which the lattice repeats only after two cells. */
export const SIMPLEX_STAGGER = [
  [0, 0, 0, 0],
  [0, 1, 0, 0],
  [0, 0, 0, 0],
  [1, 1, 1, 0],
];
