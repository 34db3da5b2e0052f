// Lanes are the numbers that one instruction works on. In JavaScript, which runs this folder, there is one lane. The
// WebAssembly build takes the modules of `simd/` instead, which have four (or two doubles). Every step rounds as
// WebAssembly does, so the two give the same bits.

export type Int = number;
export type Float = number;
export type Double = number;
export type Ints = number;
export type Floats = number;
export type Doubles = number;

/** The bytes that one step of a loop covers: over ints or floats, and over doubles. */
export const STEP: Int = 4;
export const DOUBLE_STEP: Int = 8;

export let bytes: Int8Array;
export let ints: Int32Array;
export let floats: Float32Array;
export let doubles: Float64Array;

export function useMemory(buffer: ArrayBuffer): void {
  bytes = new Int8Array(buffer);
  ints = new Int32Array(buffer);
  floats = new Float32Array(buffer);
  doubles = new Float64Array(buffer);
}

/** One plain integer. Like every address in the kernel, `at` counts bytes. */
export function intAt(at: Int): Int {
  return ints[at >> 2];
}

export function putInt(at: Int, value: Int): void {
  ints[at >> 2] = value;
}

/** Ends a chain of tests. It is a type error to leave a case to it. */
export function missingCase(choice: never): never {
  throw new Error(`The kernel has no case for ${choice}`);
}
