// The SIMD kernel, which runs a program's steps on blocks of points. This folder is both TypeScript and AssemblyScript.
// Its WebAssembly build inlines every function that is not marked `@noinline`, so a constant argument, such as the
// number of dimensions, costs nothing. Hot loops test at their end, since only then does V8 move constants out of them.
export { fractalAtPoints, fractalOnGrid } from './fractal.ts';
export { steeredWaves } from './gabor.ts';
export { blendStops, findStops } from './ramp.ts';
export { writeFloats } from './register.ts';
