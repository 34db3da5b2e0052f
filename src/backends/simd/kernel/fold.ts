// The fractals: how one octave's noise joins the value so far.
import * as F from './lanes/floats.ts';
import { type Floats, type Int, intAt, STEP } from './lanes/memory.ts';
import {
  CARRIES,
  CONSTANT,
  CREST,
  CUTOFF,
  FACTOR,
  FBM,
  FRACTAL,
  GAIN,
  HETERO,
  HYBRID,
  MULTIFRACTAL,
  NOISE,
  RIDGED,
  TURBULENCE,
  VALUES,
  WEIGHT,
} from './layout.ts';

/** Readies the values up to the byte `end` for a fractal's first octave. */
export function startFractal(plan: Int, end: Int): void {
  const fractal = intAt(plan + FRACTAL);
  const start = F.splat(fractal === MULTIFRACTAL || fractal === HETERO ? 1 : 0);
  for (let at: Int = 0; at < end; at += STEP) F.write(VALUES + at, start);
  if (fractal !== RIDGED && fractal !== HYBRID) return;
  for (let at: Int = 0; at < end; at += STEP) F.write(CARRIES + at, F.splat(1));
}

/** Folds an octave's noise, which has been multiplied by its `FACTOR`, into the values at the byte `at`. */
export function fold(fractal: Int, plan: Int, octave: Int, at: Int, noise: Floats, constant: Floats): void {
  const value = F.read(VALUES + at);
  let signal = F.add(noise, constant);
  if (fractal === RIDGED) {
    const ridge = F.sub(F.readOne(octave + CREST), F.abs(noise));
    signal = F.add(F.mul(ridge, ridge), constant);
  }
  if (fractal === FBM || fractal === TURBULENCE) {
    // A sum's constants are in its bias.
    F.write(VALUES + at, F.add(value, fractal === FBM ? noise : F.abs(noise)));
  } else if (fractal === RIDGED || fractal === HYBRID) {
    // Each of these octaves gets only the share that the last one lets through.
    const gated = F.mul(F.read(CARRIES + at), signal);
    const passed = F.mul(F.readOne(plan + GAIN), gated);
    const least = fractal === RIDGED ? F.splat(0) : F.readOne(plan + CUTOFF);
    F.write(VALUES + at, F.add(value, fractal === RIDGED ? F.mul(F.readOne(octave + WEIGHT), gated) : gated));
    F.write(CARRIES + at, F.where(F.less(least, passed), F.min(passed, F.splat(1))));
  } else {
    F.write(VALUES + at, F.mul(value, signal));
  }
}

function foldAs(fractal: Int, plan: Int, octave: Int, first: Int, end: Int): void {
  const factor = F.readOne(octave + FACTOR);
  const constant = F.readOne(octave + CONSTANT);
  for (let at: Int = 0; at < end; at += STEP)
    fold(fractal, plan, octave, first + at, F.mul(factor, F.read(NOISE + at)), constant);
}

/** Folds `NOISE`, up to the byte `end`, into the values from the byte `first` on. @noinline */
export function foldNoise(plan: Int, octave: Int, first: Int, end: Int): void {
  const fractal = intAt(plan + FRACTAL);
  if (fractal === FBM) foldAs(FBM, plan, octave, first, end);
  else if (fractal === TURBULENCE) foldAs(TURBULENCE, plan, octave, first, end);
  else if (fractal === RIDGED) foldAs(RIDGED, plan, octave, first, end);
  else if (fractal === HYBRID) foldAs(HYBRID, plan, octave, first, end);
  else foldAs(MULTIFRACTAL, plan, octave, first, end);
}
