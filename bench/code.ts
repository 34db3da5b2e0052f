// Exported code for the CPU, built by the real tools, against the library at the same scattered points.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pollen } from '../scripts/built.ts';
import type { NoiseInput } from '../src/index.ts';
import { type Contest, digest, median, race, type Timing, type Work } from './measure.ts';

const ROUNDS = 7;

interface Job {
  recipe: NoiseInput;
  count: number;
  /** All the points' x, then all their y, and so on. */
  points: Float64Array;
  axes: number[];
}

function jobOf(dimensions: number, count: number): Job {
  let state = 1;
  const points = Float64Array.from({ length: dimensions * count }, () => {
    state = (state * 48271) % 2147483647;
    return (100 * state) / 2147483647;
  });
  const axes = Array.from({ length: dimensions }, (_, axis) => axis);
  return { recipe: { kind: 'noise', dimensions, octaves: 8 } as NoiseInput, count, points, axes };
}

/** Runs commands beside these files, and gives the numbers that the last one prints. */
function printedBy(files: Record<string, string | Float64Array>, ...commands: string[][]): number[] {
  const cwd = mkdtempSync(join(tmpdir(), 'pollen-bench-'));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
    const printed = commands.map(([command, ...args]) => execFileSync(command, args, { cwd, encoding: 'utf8' }));
    return printed[printed.length - 1].trim().split(/\s+/).map(Number);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function timeC({ recipe, count, points, axes }: Job, isMany: boolean): number[] {
  const work = isMany
    ? `pollen_many(${count}, ${axes.map((axis) => `points[${axis}]`)}, out);`
    : `for (int n = 0; n < ${count}; n++) out[n] = one(${axes.map((axis) => `points[${axis}][n]`)});`;
  const main = `#include "pollen.h"
#include <stdio.h>
#include <time.h>
double points[${axes.length}][${count}];
float out[${count}];
// Through a pointer, so that the loop around it is not vectorised.
double (*volatile one)(${axes.map(() => 'double')}) = pollen;
int main(void) {
  if (fread(points, sizeof points, 1, fopen("points", "rb")) != 1) return 1;
  for (int round = 0; round < ${ROUNDS}; round++) {
    clock_t began = clock();
    ${work}
    printf("%f\\n", (clock() - began) * 1e3 / CLOCKS_PER_SEC);
  }
}`;
  const flags = ['-O3', ...(process.arch === 'x64' ? ['-mavx2'] : [])];
  const files = { 'pollen.h': pollen.toCode(recipe, 'c'), 'main.c': main, points };
  return printedBy(files, ['gcc', ...flags, 'main.c', '-o', 'main', '-lm'], ['./main']);
}

function timeCSharp({ recipe, count, points, axes }: Job): number[] {
  const main = `static class Program {
  static void Main() {
    var input = new System.IO.BinaryReader(System.IO.File.OpenRead("points"));
    double[] ${axes.map((axis) => `axis${axis} = System.Array.ConvertAll(new int[${count}], _ => input.ReadDouble())`)};
    var output = new float[${count}];
    for (int round = 0; round < ${ROUNDS}; round++) {
      var watch = System.Diagnostics.Stopwatch.StartNew();
      Pollen.SampleMany(${axes.map((axis) => `axis${axis}`)}, output);
      System.Console.WriteLine(watch.Elapsed.Ticks);
    }
  }
}`;
  const files = { 'Pollen.cs': pollen.toCode(recipe, 'csharp'), 'main.cs': main, points };
  const ticks = printedBy(files, ['mcs', '-optimize+', 'main.cs', 'Pollen.cs'], ['mono', 'main.exe']);
  return ticks.map((each) => each / 1e4);
}

async function timeGdscript({ recipe, count, points, axes }: Job): Promise<number[]> {
  const { startGodot } = await import(new URL('../test/support/godot.js', import.meta.url).href);
  const godot = await startGodot();
  try {
    await godot.write('pollen.gd', pollen.toCode(recipe, 'gdscript'));
    await godot.write('points', new Uint8Array(points.buffer));
    const bytes: Uint8Array = await godot.run(`const Pollen = preload("res://pollen.gd")
func run():
  var points := FileAccess.get_file_as_bytes("res://points").to_float64_array()
  var times := PackedFloat64Array()
  for each in ${ROUNDS}:
    var began := Time.get_ticks_usec()
    for n in ${count}: Pollen.sample(${axes.map((axis) => `points[${axis * count} + n]`)})
    times.append((Time.get_ticks_usec() - began) / 1000.0)
  return times.to_byte_array()`);
    return [...new Float64Array(bytes.buffer)];
  } finally {
    await godot.close();
  }
}

async function libraryWork({ recipe, count, points, axes }: Job, isBatch: boolean): Promise<Work> {
  const [x, y, z] = axes.map((axis) => points.subarray(axis * count, (axis + 1) * count));
  const values = new Float32Array(count);
  if (isBatch) {
    const batch = await pollen.createNoiseBatch(recipe);
    return () => digest(batch({ x, y, z }, values));
  }
  const noise = pollen.createNoise(recipe);
  return () => {
    for (let n = 0; n < count; n++) values[n] = noise(x[n], y[n], z ? z[n] : 0);
    return digest(values);
  };
}

const ROWS = [
  { what: 'C, many at once', count: 2 ** 20, target: 1.2, time: (job: Job) => timeC(job, true) },
  { what: 'C, one by one', count: 2 ** 18, time: (job: Job) => timeC(job, false) },
  { what: 'C# in Mono', count: 2 ** 18, time: timeCSharp },
  { what: "GDScript in Godot's web build", count: 2 ** 11, time: timeGdscript },
];

export const CODE_CONTESTS: Contest[] = ROWS.flatMap(({ what, count, target, time }) =>
  [2, 3].map((dimensions) => {
    const size = `${count.toLocaleString('en')} points of ${dimensions}D Perlin noise, 8 octaves`;
    const isBatch = target !== undefined;
    async function run(): Promise<Timing> {
      const job = jobOf(dimensions, count);
      const ours = median(await time(job));
      const work = await libraryWork(job, isBatch);
      const { theirs } = await race(work, work, 3);
      return { ours, theirs, note: `${Number(((1e6 * ours) / count).toPrecision(2))} ns a point` };
    }
    const against = `${isBatch ? 'createNoiseBatch' : 'createNoise'}, ${size}`;
    return { work: `exported code: ${what}, ${size}`, against, target, run };
  }),
);
