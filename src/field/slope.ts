/** The slope of the least-squares line through the points. NaN for fewer than two. */
export function slopeOf(points: readonly (readonly [x: number, y: number])[]): number {
  const middle = points.reduce((sum, [x]) => sum + x, 0) / points.length;
  const rise = points.reduce((sum, [x, y]) => sum + (x - middle) * y, 0);
  return rise / points.reduce((sum, [x]) => sum + (x - middle) ** 2, 0);
}
