// What lies where in the kernel's memory, in bytes. AssemblyScript takes the first 1,024 to be unused.
import type { Int } from './lanes/memory.ts';

/** The largest block of points that a program is run on at once. Its width is a multiple of 8. */
export const BLOCK_WIDTH: Int = 128;
export const BLOCK_HEIGHT: Int = 64;
/** The most points that a basis is given at once, which keeps them in the fastest cache. */
export const BATCH: Int = 256;
/** The room for a float or an int of each of those. The spare bytes keep arrays in different sets of the cache. */
export const ARRAY: Int = 4 * BATCH + 64;

/** Perlin's gradients: for each number of dimensions and each axis, 32 signed bytes. */
export const GRADIENTS: Int = 1024;
/** The middles of the 3^4 cells around one, and then of the 5^4, lowest first: four floats each. */
export const MIDDLES: Int = GRADIENTS + 512;
/** For each axis, the points' coordinates as doubles, their cells in an octave's lattice, and their places in those. */
export const COORDINATES: Int = MIDDLES + 16 * (81 + 625) + 32;
export const CELLS: Int = COORDINATES + 8 * ARRAY;
export const FRACTIONS: Int = CELLS + 4 * ARRAY;
/** What an octave gives at the points, from -1 to 1. */
export const NOISE: Int = FRACTIONS + 4 * ARRAY;
/** The grid shortcut's arrays, which shortcut.ts shares out. */
export const SHORTCUT: Int = NOISE + ARRAY;
/** Where a basis puts results aside. That keeps V8 from reading all that they need at once, and running out of registers. */
export const ASIDE: Int = SHORTCUT + 9 * ARRAY;
/** What a basis knows of the cells that it is in. Cellular noise needs the most: 3^4, 5^4 and one more points. */
export const KEPT: Int = ASIDE + 128;
/** A fractal's value so far at each point of the block, and what one octave passes to the next. */
export const VALUES: Int = KEPT + 80 * (81 + 625 + 1) + 16;
export const CARRIES: Int = VALUES + 4 * BLOCK_WIDTH * BLOCK_HEIGHT + ARRAY;
/** From here on lie a program's fractals and registers. */
export const FREE: Int = CARRIES + 4 * BLOCK_WIDTH * BLOCK_HEIGHT;

// A register holds a double for each point of a block, after four integers. A value that is the same all along a row
// has a width of 4, and one that is the same in every row a height of 1.
export const WIDTH: Int = 0;
export const HEIGHT: Int = 4;
/** A point lies at `DATA + row * ROW_STRIDE + (8 * column & COLUMN_MASK)`. */
export const ROW_STRIDE: Int = 8;
export const COLUMN_MASK: Int = 12;
export const DATA: Int = 64;

// A fractal's plan: integers, floats, doubles, and then its octaves.
export const BASIS: Int = 0;
export const DIMENSIONS: Int = 4;
export const FRACTAL: Int = 8;
export const CELL: Int = 12;
export const METRIC: Int = 16;
export const OCTAVE_COUNT: Int = 20;
export const TILES: Int = 24;
/** Brings the basis to a range of -1 to 1. */
export const AMPLITUDE: Int = 28;
export const REACH: Int = 32;
export const JITTER: Int = 36;
export const GAIN: Int = 44;
export const CUTOFF: Int = 48;
export const SCALE: Int = 56;
export const BIAS: Int = 64;
export const OCTAVES: Int = 72;

// An octave: four doubles each, four integers each, and single numbers.
export const FREQUENCY: Int = 0;
export const FIRST_FRACTION: Int = 32;
export const FIRST_CELL: Int = 64;
export const PERIOD: Int = 80;
export const KEY: Int = 96;
export const REMIX: Int = 100;
export const IS_FADED_OUT: Int = 104;
/** The octave's term is `FACTOR * noise + CONSTANT`, which takes in its weight and its antialiasing. */
export const FACTOR: Int = 108;
export const CONSTANT: Int = 112;
/** But a ridged fractal's is `(CREST - |FACTOR * noise|)^2 + CONSTANT`, and its weight comes after its gain. */
export const CREST: Int = 116;
export const WEIGHT: Int = 120;
export const OCTAVE_SIZE: Int = 128;

// The choices, numbered in the order of their lists in the recipe's schema.
export const PERLIN: Int = 0;
export const SIMPLEX: Int = 1;
export const VALUE: Int = 2;

export const FBM: Int = 0;
export const TURBULENCE: Int = 1;
export const RIDGED: Int = 2;
export const MULTIFRACTAL: Int = 3;
export const HYBRID: Int = 4;
export const HETERO: Int = 5;

export const NEAREST: Int = 0;
export const EDGE: Int = 1;
export const CELL_VALUE: Int = 2;
export const SECOND: Int = 3;
export const BORDER: Int = 4;
/** The way to the nearest point along x; y, z and w follow. */
export const TO_POINT: Int = 5;

export const EUCLIDEAN: Int = 0;
export const MANHATTAN: Int = 1;
export const CHEBYSHEV: Int = 2;
export const SQUARED: Int = 3;
