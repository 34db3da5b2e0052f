// What the page and its worker agree on. x runs east, y north and z up, all in widths of the recipe's frame.

export const recipe = {
  kind: 'graph',
  seed: 2,
  dimensions: 2,
  nodes: {
    massifs: { kind: 'noise', dimensions: 2, frequency: 3, octaves: 4, levels: [0.25, 0.77] },
    crests: { kind: 'noise', dimensions: 2, seed: 1, fractal: 'ridged', frequency: 3.5, octaves: 2 },
    land: '0.08 + 0.9 * pow(max(massifs, 0), 1.5) * (0.55 + 0.45 * crests)',
    worn: 'gullies(land, 0.14, 0.075)',
  },
};

/** How high a value of 1 stands. */
export const RELIEF = 0.17;
export const TREELINE = 0.33 * RELIEF;
/** A chunk's width, and the squares across it. Powers of two are exact, so neighbours share their edges to the bit. */
export const CHUNK = 1 / 8;
export const SQUARES = 64;
