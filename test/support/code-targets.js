// Runs exported code for the CPU with the real tools. A case is { recipe, options, points, args }: each point has four
// numbers, and `args` are those of open parameters. All cases go into one program, since starting a compiler is dear.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { toCode } from '../../src/backends/codegen/cpu/export.ts';
import { checkProgram } from '../../src/compiler/check.ts';
import { startGodot } from './godot.js';
import { canRun } from './tools.js';

export const WARNINGS = ['-Wall', '-Wextra', '-pedantic', '-Werror'];
const SANITISERS = [
  '-fsanitize=address,undefined,float-cast-overflow,float-divide-by-zero',
  '-fno-sanitize-recover=all',
];

/** Runs commands in a new folder with these files, and gives the last one's output. None may fail or complain. */
export function inFolder(files, commands, input) {
  const cwd = mkdtempSync(join(tmpdir(), 'pollen-code-'));
  // The code allocates nothing, and the check for leaks cannot run in some containers.
  const env = { ...process.env, ASAN_OPTIONS: 'detect_leaks=0' };
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const results = commands.map(([command, ...args], at) => {
      const result = spawnSync(command, args, {
        cwd,
        env,
        input: at === commands.length - 1 ? input : '',
        maxBuffer: 1e8,
      });
      if (result.status === 0 && result.stderr.length === 0) return result.stdout;
      throw new Error(`${command} gave ${result.error ?? result.status}: ${String(result.stderr).slice(0, 3000)}`);
    });
    return results.at(-1);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const AXES = ['x', 'y', 'z', 'w'];
const axesOf = ({ recipe }) => AXES.slice(0, checkProgram(recipe).dimensions);
const sourceOf = ({ recipe, options }, language, name) => toCode(recipe, language, { ...options, name });
const argumentsOf = (each, item) => [...axesOf(each).map(item), ...(each.args ?? [])].join(', ');

/** Each case's points, as a list of doubles for each of the four axes. */
function inputOf(cases) {
  const numbers = cases.flatMap(({ points }) => AXES.flatMap((_, axis) => points.map((point) => point[axis])));
  return Buffer.from(new Float64Array(numbers).buffer);
}

/** From a list of doubles: for each case, the values of its function for one point, and then those for many. */
function resultsOf(cases, bytes, forms = ['single', 'many']) {
  const numbers = [...new Float64Array(new Uint8Array(bytes).buffer)];
  return cases.map(({ points }) => Object.fromEntries(forms.map((form) => [form, numbers.splice(0, points.length)])));
}

function runC(cases, compiler) {
  const headers = cases.map((each, i) => [`case${i}.h`, sourceOf(each, 'c', `case${i}`)]);
  const runs = cases.map((each, i) => {
    const count = each.points.length;
    return `static void run${i}(void) {
  static double ${AXES.map((axis) => `${axis}[${count}]`)};
  static float out[${count}];
  ${AXES.map((axis) => `take(${axis}, ${count});`).join(' ')}
  for (int n = 0; n < ${count}; n++) give(case${i}(${argumentsOf(each, (axis) => `${axis}[n]`)}));
  case${i}_many(0, ${argumentsOf(each, () => 'NULL')}, NULL);
  case${i}_many(${count}, ${argumentsOf(each, (axis) => axis)}, out);
  for (int n = 0; n < ${count}; n++) give(out[n]);
}`;
  });
  const main = `${[...headers, headers[0]].map(([name]) => `#include "${name}"`).join('\n')}
#include <stdio.h>
#include <stdlib.h>
static void take(double *list, size_t count) { if (fread(list, 8, count, stdin) != count) abort(); }
static void give(double value) { fwrite(&value, 8, 1, stdout); }
${runs.join('\n')}
int main(void) { ${cases.map((_, i) => `run${i}();`).join(' ')} return 0; }
`;
  const commands = [[...compiler, ...WARNINGS, 'main.c', '-o', 'main', '-lm'], ['./main']];
  return resultsOf(cases, inFolder({ ...Object.fromEntries(headers), 'main.c': main }, commands, inputOf(cases)));
}

function runCSharp(cases) {
  const classes = cases.map((each, i) => [`Case${i}.cs`, sourceOf(each, 'csharp', `Case${i}`)]);
  const runs = cases.map(
    (each, i) => `{
  ${AXES.map((axis) => `${axis} = Take(${each.points.length});`).join(' ')}
  var values = new float[x.Length];
  for (int n = 0; n < x.Length; n++) output.Write(Case${i}.Sample(${argumentsOf(each, (axis) => `${axis}[n]`)}));
  Case${i}.SampleMany(${argumentsOf(each, (axis) => axis)}, values);
  foreach (double value in values) output.Write(value);
}`,
  );
  const main = `public static class Program {
  static System.IO.BinaryReader input = new System.IO.BinaryReader(System.Console.OpenStandardInput());
  static System.IO.BinaryWriter output = new System.IO.BinaryWriter(System.Console.OpenStandardOutput());
  public static double[] x, y, z, w;
  static double[] Take(int count) { return System.Array.ConvertAll(new int[count], _ => input.ReadDouble()); }
  static void Main() { ${runs.join('\n')} }
}`;
  const files = { ...Object.fromEntries(classes), 'main.cs': main };
  const compile = [
    'mcs',
    '-langversion:7',
    '-checked+',
    '-warn:4',
    '-warnaserror',
    '-out:main.exe',
    ...Object.keys(files),
  ];
  return resultsOf(cases, inFolder(files, [compile, ['mono', 'main.exe']], inputOf(cases)));
}

async function startGdscript() {
  const godot = await startGodot();
  let runs = 0;
  async function run(cases) {
    const prefix = `run${runs++}_`;
    for (const [i, each] of cases.entries()) await godot.write(`${prefix}${i}.gd`, sourceOf(each, 'gdscript'));
    await godot.write(`${prefix}points`, inputOf(cases));
    let start = 0;
    const loops = cases.map((each, i) => {
      const [first, count] = [start, each.points.length];
      start += 4 * count;
      const args = argumentsOf(each, (_, axis) => `points[${first + axis * count} + n]`);
      return `  code = load("res://${prefix}${i}.gd")\n  for n in ${count}: values.append(code.sample(${args}))`;
    });
    const bytes = await godot.run(`func run():
  var points := FileAccess.get_file_as_bytes("res://${prefix}points").to_float64_array()
  var values := PackedFloat64Array()
  var code
${loops.join('\n')}
  return values.to_byte_array()`);
    return resultsOf(cases, bytes, ['single']);
  }
  return { run, godot, close: godot.close };
}

const ready = (run) => () => ({ run, close() {} });

/** `start` gives `{ run(cases), close() }`. A case's result has the lists `single` and, if the language has it, `many`. */
export const CODE_TARGETS = [
  {
    name: 'C99 under the sanitisers',
    isMissing: !canRun('gcc'),
    start: ready((cases) => runC(cases, ['gcc', '-std=c99', ...SANITISERS])),
  },
  { name: 'C++', isMissing: !canRun('g++'), start: ready((cases) => runC(cases, ['g++', '-std=c++17'])) },
  { name: 'C#', isMissing: !canRun('mcs', 'mono'), start: ready(runCSharp) },
  { name: 'GDScript', isMissing: false, start: startGdscript },
];

/** As a game would build it: vectorised for this processor, and with fused multiplies and adds if it has them. */
export const runOptimised = (cases) => runC(cases, ['gcc', '-O3', '-march=native', '-fno-math-errno']);
