import type REGL from 'regl';

/** Vertices along a side: the most that 16-bit indices reach. */
export const MAX_GRID_SIDE = 255;

/**
 * A square grid of triangles, as the attribute `grid`, which runs from 0 to 1 with a `skirt` of so many rings beyond.
 * What is drawn inside `scope` uses it.
 */
export function createGridMesh(
  regl: REGL.Regl,
  side: number,
  skirt: number,
): { scope: REGL.DrawCommand; destroy(): void } {
  const along = (index: number): number => (index - skirt) / (side - 1 - 2 * skirt);
  const vertices = new Float32Array(2 * side ** 2).map((_, i) =>
    along(i % 2 ? Math.floor(i / 2 / side) : (i / 2) % side),
  );
  const indices = new Uint16Array(6 * (side - 1) ** 2);
  for (let cell = 0; cell < indices.length / 6; cell++) {
    const corner = cell + Math.floor(cell / (side - 1));
    indices.set([corner, corner + side, corner + 1, corner + 1, corner + side, corner + side + 1], 6 * cell);
  }
  const [grid, elements] = [regl.buffer(vertices), regl.elements({ data: indices, primitive: 'triangles' })];
  return {
    scope: regl({ elements, attributes: { grid } }),
    destroy() {
      elements.destroy();
      grid.destroy();
    },
  };
}
