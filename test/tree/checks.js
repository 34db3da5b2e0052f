import { expect } from 'vitest';

export function rmsDistance({ count, x, y }, upTo = count) {
  let sum = 0;
  for (let i = 0; i < upTo; i++) sum += (x[i] - x[0]) ** 2 + (y[i] - y[0]) ** 2;
  return Math.sqrt(sum / upTo);
}

/** The least distance between two particles, if it is under 1. */
function leastDistance({ count, x, y }) {
  const order = Int32Array.from({ length: count }, (_, i) => i).sort((a, b) => x[a] - x[b]);
  let least = 1;
  for (let n = 0; n < count; n++) {
    for (let m = n + 1; m < count && x[order[m]] - x[order[n]] < 1; m++) {
      const dy = y[order[m]] - y[order[n]];
      if (dy * dy < 1) least = Math.min(least, Math.hypot(x[order[m]] - x[order[n]], dy));
    }
  }
  return least;
}

/** What holds for every tree: the count, parents that came earlier and touch, no overlap, and a lattice's cells. */
export function expectSoundTree(tree, { method = 'lattice', particles, width = 400, height = 400 }) {
  const { count, x, y, parent } = tree;
  const starting = count - particles;
  expect([x.length, y.length, parent.length]).toEqual([count, count, count]);
  expect(parent.lastIndexOf(-1)).toBe(starting - 1);
  const isSound = (i) => {
    const [dx, dy] = [x[i] - x[parent[i]], y[i] - y[parent[i]]];
    const gap = method === 'free' ? Math.hypot(dx, dy) : Math.max(Math.abs(dx), Math.abs(dy));
    const isCell =
      Number.isInteger(x[i]) && Number.isInteger(y[i]) && x[i] >= 0 && y[i] >= 0 && x[i] < width && y[i] < height;
    return (
      (i < starting ? parent[i] === -1 : parent[i] < i && Math.abs(gap - 1) < 1e-9) && (method === 'free' || isCell)
    );
  };
  expect(parent.findIndex((_, i) => !isSound(i))).toBe(-1);
  expect(leastDistance(tree)).toBeGreaterThan(1 - 1e-9);
}
