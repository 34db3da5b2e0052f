// The kernel's numbers for a noise's choices. Members have the recipe's own names, and the host looks them up by those,
// so a choice that is missing here is a type error.

export enum Basis {
  perlin,
  simplex,
  value,
  cellular,
  gabor,
}

export enum Fractal {
  fbm,
  turbulence,
  ridged,
  multifractal,
  hybrid,
  hetero,
}

export enum Cell {
  nearest,
  edge,
  value,
  second,
  border,
  /** The offset to the nearest feature point along the plan's `OFFSET_AXIS`, which `at_cell` asks for. */
  offset,
}

export enum Metric {
  euclidean,
  manhattan,
  chebyshev,
  squared,
}
