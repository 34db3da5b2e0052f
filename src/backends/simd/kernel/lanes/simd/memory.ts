// This folder is AssemblyScript: the modules of the folder above, on 128 bits at a time.

export type Int = i32;
export type Float = f32;
export type Double = f64;
export type Ints = v128;
export type Floats = v128;
export type Doubles = v128;

export const STEP: Int = 16;
export const DOUBLE_STEP: Int = 16;

export function intAt(at: Int): Int {
  return load<i32>(at);
}

export function putInt(at: Int, value: Int): void {
  store<i32>(at, value);
}

export function missingCase(_choice: Int): void {
  unreachable();
}
