// The fractals: how one octave's noise is folded into the value so far. They are Musgrave's, from Texturing and Modeling:
// A Procedural Approach (Ebert and others), and `src/noise/fractal.ts` is their reference.
import { Fractal } from './choices.ts';
import * as F from './lanes/floats.ts';
import { type Floats, type Int, intAt, missingCase, STEP } from './lanes/memory.ts';
import { CARRIES, CONSTANT, CREST, CUTOFF, FACTOR, FRACTAL, GAIN, NOISE, VALUES, WEIGHT } from './layout.ts';

/** Readies the values up to the byte `end` for a fractal's first octave. */
export function startFractal(plan: Int, end: Int): void {
  const fractal: Fractal = intAt(plan + FRACTAL);
  const start = F.splat(fractal === Fractal.multifractal || fractal === Fractal.hetero ? 1 : 0);
  for (let at: Int = 0; at < end; at += STEP) F.write(VALUES + at, start);
  if (fractal !== Fractal.ridged && fractal !== Fractal.hybrid) return;
  for (let at: Int = 0; at < end; at += STEP) F.write(CARRIES + at, F.splat(1));
}

/** Folds an octave's noise, which has been multiplied by its `FACTOR`, into the values at the byte `at`. */
export function fold(fractal: Fractal, plan: Int, octave: Int, at: Int, noise: Floats, constant: Floats): void {
  const value = F.read(VALUES + at);
  let signal = F.add(noise, constant);
  if (fractal === Fractal.ridged) {
    const ridge = F.sub(F.readOne(octave + CREST), F.abs(noise));
    signal = F.add(F.mul(ridge, ridge), constant);
  }
  if (fractal === Fractal.fbm || fractal === Fractal.turbulence) {
    // A sum's constants are in its bias.
    F.write(VALUES + at, F.add(value, fractal === Fractal.fbm ? noise : F.abs(noise)));
  } else if (fractal === Fractal.ridged || fractal === Fractal.hybrid) {
    // Each of these octaves is weighted by the signal of the one before.
    const gated = F.mul(F.read(CARRIES + at), signal);
    const passed = F.mul(F.readOne(plan + GAIN), gated);
    const least = fractal === Fractal.ridged ? F.splat(0) : F.readOne(plan + CUTOFF);
    F.write(VALUES + at, F.add(value, fractal === Fractal.ridged ? F.mul(F.readOne(octave + WEIGHT), gated) : gated));
    F.write(CARRIES + at, F.where(F.less(least, passed), F.min(passed, F.splat(1))));
  } else if (fractal === Fractal.multifractal || fractal === Fractal.hetero) {
    F.write(VALUES + at, F.mul(value, signal));
  } else {
    missingCase(fractal);
  }
}

function foldAs(fractal: Fractal, plan: Int, octave: Int, first: Int, end: Int): void {
  const factor = F.readOne(octave + FACTOR);
  const constant = F.readOne(octave + CONSTANT);
  for (let at: Int = 0; at < end; at += STEP)
    fold(fractal, plan, octave, first + at, F.mul(factor, F.read(NOISE + at)), constant);
}

/** Folds `NOISE`, up to the byte `end`, into the values from the byte `first` on. @noinline */
export function foldNoise(plan: Int, octave: Int, first: Int, end: Int): void {
  const fractal: Fractal = intAt(plan + FRACTAL);
  if (fractal === Fractal.fbm) foldAs(Fractal.fbm, plan, octave, first, end);
  else if (fractal === Fractal.turbulence) foldAs(Fractal.turbulence, plan, octave, first, end);
  else if (fractal === Fractal.ridged) foldAs(Fractal.ridged, plan, octave, first, end);
  else if (fractal === Fractal.hybrid) foldAs(Fractal.hybrid, plan, octave, first, end);
  else if (fractal === Fractal.multifractal || fractal === Fractal.hetero)
    foldAs(Fractal.multifractal, plan, octave, first, end);
  else missingCase(fractal);
}
