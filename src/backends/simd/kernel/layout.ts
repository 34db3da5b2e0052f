// The one description of the kernel's memory, in bytes, which the kernel and its host both read. Each offset is the
// one before it plus that one's size. Doubles come first in a record, so that they are aligned.
import type { Int } from './lanes/memory.ts';

const INT: Int = 4;
const FLOAT: Int = 4;
const DOUBLE: Int = 8;
/** One SIMD value: four ints or floats. */
export const VECTOR: Int = 16;
const CACHE_LINE: Int = 64;
const AXES: Int = 4;

/** The largest block of a grid that a program is run on at once. A block's width is a multiple of 8. */
export const BLOCK_WIDTH: Int = 128;
export const BLOCK_HEIGHT: Int = 64;
/** The most points that a basis is given at once, which keeps them in the L1 cache: 8 columns of a chunk's 33 rows. */
export const BATCH: Int = 8 * 33;
/** An array with a float or an int for each point of a batch. It is padded to whole cache lines. */
export const ARRAY: Int = (FLOAT * BATCH + CACHE_LINE) & -CACHE_LINE;
const BLOCK_ARRAY: Int = FLOAT * BLOCK_WIDTH * BLOCK_HEIGHT + ARRAY;

// Records that the host writes.

// An octave. Its first four members have a number for each axis. `src/noise/octave.ts` says what they mean.
export const FREQUENCY: Int = 0;
export const FIRST_FRACTION: Int = FREQUENCY + AXES * DOUBLE;
export const FIRST_CELL: Int = FIRST_FRACTION + AXES * DOUBLE;
export const PERIOD: Int = FIRST_CELL + AXES * INT;
export const KEY: Int = PERIOD + AXES * INT;
export const REMIX: Int = KEY + INT;
export const IS_FADED_OUT: Int = REMIX + INT;
/** The octave's term is `FACTOR * noise + CONSTANT`, which takes in its weight and its antialiasing. */
export const FACTOR: Int = IS_FADED_OUT + INT;
export const CONSTANT: Int = FACTOR + FLOAT;
/** A ridged fractal's term is `(CREST - |FACTOR * noise|)^2 + CONSTANT`, and its `WEIGHT` applies after its gain. */
export const CREST: Int = CONSTANT + FLOAT;
export const WEIGHT: Int = CREST + FLOAT;
export const OCTAVE_SIZE: Int = (WEIGHT + FLOAT + DOUBLE - 1) & -DOUBLE;

// A fractal's plan, as in `src/noise/plan.ts`. Its octaves follow it.
export const SCALE: Int = 0;
export const BIAS: Int = SCALE + DOUBLE;
export const BASIS: Int = BIAS + DOUBLE;
export const DIMENSIONS: Int = BASIS + INT;
export const FRACTAL: Int = DIMENSIONS + INT;
export const CELL: Int = FRACTAL + INT;
export const OFFSET_AXIS: Int = CELL + INT;
export const METRIC: Int = OFFSET_AXIS + INT;
export const OCTAVE_COUNT: Int = METRIC + INT;
export const TILES: Int = OCTAVE_COUNT + INT;
/** Brings the basis to a range of -1 to 1. */
export const AMPLITUDE: Int = TILES + INT;
/** The squared distance beyond which a simplex's vertex, or a cell's feature point, has no effect. */
export const REACH: Int = AMPLITUDE + FLOAT;
export const JITTER: Int = REACH + FLOAT;
/** Gabor noise's wave vector, and 1 less its anisotropy. */
export const WAVE_X: Int = JITTER + FLOAT;
export const WAVE_Y: Int = WAVE_X + FLOAT;
export const DISPERSION: Int = WAVE_Y + FLOAT;
export const GAIN: Int = DISPERSION + FLOAT;
export const CUTOFF: Int = GAIN + FLOAT;
export const OCTAVES: Int = (CUTOFF + FLOAT + DOUBLE - 1) & -DOUBLE;

// A segment of a colour ramp. From its start on, each of the four channels is `color + slope * (position - start)`.
export const SEGMENT_START: Int = 0;
export const SEGMENT_COLOR: Int = SEGMENT_START + DOUBLE;
export const SEGMENT_SLOPE: Int = SEGMENT_COLOR + 4 * DOUBLE;
export const SEGMENT_SIZE: Int = SEGMENT_SLOPE + 4 * DOUBLE;

// A colour ramp. Its segments follow it: one for all that lies below the first stop, and then one for each stop.
export const STOP_COUNT: Int = 0;
export const REPEATS: Int = STOP_COUNT + INT;
export const SEGMENTS: Int = REPEATS + INT;

// Records that a basis works in. A vector holds a number for each lane.

/** A corner of a cell of Perlin or value noise: Perlin's gradient, or the height. */
export const CORNER_SIZE: Int = AXES * VECTOR;

// An entry of the cache of faces: the cells and the noise that they were hashed for, their addresses, and room for two.
export const ENTRY_X: Int = 0;
export const ENTRY_RIGHT: Int = ENTRY_X + VECTOR;
export const ENTRY_Y: Int = ENTRY_RIGHT + VECTOR;
export const ENTRY_FRONT_Z: Int = ENTRY_Y + INT;
export const ENTRY_BACK_Z: Int = ENTRY_FRONT_Z + INT;
export const ENTRY_W: Int = ENTRY_BACK_Z + INT;
export const ENTRY_LATER: Int = ENTRY_W + INT;
export const ENTRY_KEY: Int = ENTRY_LATER + INT;
export const ENTRY_KIND: Int = ENTRY_KEY + INT;
export const ENTRY_FRONT: Int = ENTRY_KIND + INT;
export const ENTRY_BACK: Int = ENTRY_FRONT + INT;
export const ENTRY_FACES: Int = (ENTRY_BACK + INT + VECTOR - 1) & -VECTOR;
export const ENTRY_COUNT: Int = 2048;

// A feature point of cellular noise. Its position is measured from the corner of the cell that is searched from.
export const POINT_POSITION: Int = 0;
export const POINT_HASH: Int = POINT_POSITION + AXES * VECTOR;
export const POINT_SIZE: Int = POINT_HASH + VECTOR;
/** How many cells lie at most one cell away in four dimensions, and how many at most two. */
export const NEAR_CELLS: Int = 3 * 3 * 3 * 3;
const WIDE_CELLS: Int = 5 * 5 * 5 * 5;

// A cell's wave of Gabor noise.
export const WAVE_VECTOR: Int = 0;
export const WAVE_PHASE: Int = WAVE_VECTOR + 3 * VECTOR;
export const WAVE_SIZE: Int = WAVE_PHASE + VECTOR;

/** The members of a simplex's vertex, in four dimensions. `simplex/vertex.ts` lists them. */
const VERTEX_MEMBERS: Int = 2 + 3 * AXES;

// The memory itself. AssemblyScript takes the first 1,024 bytes to be unused.

/** How far along z the next slice is expected to lie, or 0 if none is. It changes no value, only what is cached. */
export const SLICE_STEP: Int = 1024;
/** The size of the block that is being run. The columns from `USED_WIDTH` on are padding, whose values mean nothing. */
export const WIDTH: Int = SLICE_STEP + DOUBLE;
export const USED_WIDTH: Int = WIDTH + INT;
export const HEIGHT: Int = USED_WIDTH + INT;

/** Perlin's gradients: for each number of dimensions and each axis, 32 signed bytes. */
export const GRADIENTS: Int = SLICE_STEP + CACHE_LINE;
/** The centres of the near cells and then of the wide ones, lowest first: a float for each axis. */
export const CELL_CENTERS: Int = GRADIENTS + AXES * AXES * 32;

/** For each axis, a batch's coordinates as doubles, their cells in an octave's lattice, and their fractions of those. */
export const COORDINATES: Int = (CELL_CENTERS + VECTOR * (NEAR_CELLS + WIDE_CELLS) + CACHE_LINE - 1) & -CACHE_LINE;
export const CELLS: Int = COORDINATES + 2 * AXES * ARRAY;
export const FRACTIONS: Int = CELLS + AXES * ARRAY;
/** What an octave's basis gives for the batch, from -1 to 1. */
export const NOISE: Int = FRACTIONS + AXES * ARRAY;

/** Perlin and value noise: a cell's corners. */
export const CORNERS: Int = NOISE + ARRAY;
/** Partial blends are spilled here, or V8 would load all the corners at once and run out of registers. */
export const SPILLED_LINE: Int = CORNERS + 16 * CORNER_SIZE;
export const SPILLED_EDGE: Int = SPILLED_LINE + VECTOR;
export const SPILLED_LAYER: Int = SPILLED_EDGE + VECTOR;

/** Their path for grids. For each column of points: the index of its cell's left edge in `EDGES`, and its fade in x. */
export const LEFT_EDGES: Int = SPILLED_LINE + CACHE_LINE;
export const FADES: Int = LEFT_EDGES + ARRAY;
/** The lattice's columns that the points need, and the noise's height and slopes where each meets the current line. */
export const EDGES: Int = FADES + ARRAY;
export const EDGE_HEIGHTS: Int = EDGES + ARRAY;
export const EDGE_SLOPES_X: Int = EDGE_HEIGHTS + ARRAY;
export const EDGE_SLOPES_Y: Int = EDGE_SLOPES_X + ARRAY;
/** Two lines of the lattice. Each has a height for each column of points, and `LINE_SLOPES` further on a slope in y. */
export const LINES: Int = EDGE_SLOPES_Y + ARRAY;
export const LINE_SLOPES: Int = FLOAT * BLOCK_WIDTH;
export const LINE_SIZE: Int = 2 * LINE_SLOPES + CACHE_LINE;
/** In bytes: the length of `EDGES`, and how far a cell's right edge lies after its left one there. */
export const EDGES_LENGTH: Int = LINES + 2 * LINE_SIZE;
export const TO_RIGHT_EDGE: Int = EDGES_LENGTH + INT;

/** Simplex noise. For each vector of points, the index of its simplex. */
export const SIMPLEX_INDICES: Int = EDGES_LENGTH + CACHE_LINE;
/** For each simplex: the byte offset of its first vector of points, its shape, and its vertices. */
export const SIMPLEX_STARTS: Int = SIMPLEX_INDICES + ARRAY;
export const SIMPLEX_SHAPES: Int = SIMPLEX_STARTS + ARRAY;
export const VERTICES: Int = SIMPLEX_SHAPES + ARRAY;

/** Cellular noise: a copy of the nearest feature point, and the points of the near cells and of the wide ones. */
export const NEAREST_POINT: Int = VERTICES + (AXES + 1) * VERTEX_MEMBERS * ARRAY;
export const NEAR_POINTS: Int = NEAREST_POINT + POINT_SIZE;
export const WIDE_POINTS: Int = NEAR_POINTS + NEAR_CELLS * POINT_SIZE;

/** Gabor noise: the waves of the 27 cells around a point's. */
export const WAVES: Int = WIDE_POINTS + WIDE_CELLS * POINT_SIZE;

/** For each point of the block, a fractal's value so far, and the weight that one octave passes to the next. */
export const VALUES: Int = (WAVES + 27 * WAVE_SIZE + CACHE_LINE - 1) & -CACHE_LINE;
export const CARRIES: Int = VALUES + BLOCK_ARRAY;

/** For each point of the block, the byte offset of its segment in a ramp, and as a double its distance into that. */
export const FOUND_SEGMENTS: Int = CARRIES + BLOCK_ARRAY;
export const FOUND_DISTANCES: Int = FOUND_SEGMENTS + BLOCK_ARRAY;

export const FACE_CACHE: Int = FOUND_DISTANCES + 2 * BLOCK_ARRAY;

/** From here on, the host lays out a program's plans, ramps and registers. */
export const HEAP: Int = FACE_CACHE + ENTRY_COUNT * (ENTRY_FACES + 8 * CORNER_SIZE);
