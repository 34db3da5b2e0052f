import type { Int } from './lanes.ts';

// Places in the memory are counted in numbers of four bytes.

/** The most pixels across a strip. */
export const STRIP: Int = 1024;
/** The room that a row of pixels takes. Lanes may run past its end, and rows must not all share one set of the cache. */
export const ROW: Int = STRIP + 16;

/** The rows that the fractal is built in: its value so far, what it passes to the next octave, and an octave's noise. */
export const VALUE: Int = 0;
export const CARRY: Int = ROW;
export const NOISE: Int = 2 * ROW;
/** The rest is handed out. */
export const FREE: Int = 3 * ROW;

/** A strip's columns: each pixel's distance from its cell's left edge, the fade of that, and then the runs. */
export const BLEND: Int = ROW;
/** For each run of pixels in one cell, two integers: where it ends, and the index of the first column that it needs. */
export const RUNS: Int = 2 * ROW;
export const COLUMNS_SIZE: Int = 4 * ROW;

/** A corner of Perlin or value noise: its height on the slice, its slopes in x and y, and one number to spare. */
export const CORNER_SIZE: Int = 4;

/** A site is a simplex vertex or a cellular point: x and y in its cell, its squared distance from the slice, ... */
export const SITE_Y: Int = 1;
export const SITE_DEPTH: Int = 2;
/** ... and for a vertex, its slopes in x and y and the height that its slope in z gives at the slice. */
export const SITE_SLOPES: Int = 3;
export const SITE_SIZE: Int = 6;
