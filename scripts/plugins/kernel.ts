import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Parser } from 'assemblyscript';
import type { Transform } from 'assemblyscript/transform';
import type { Plugin } from 'vite';
import * as primitives from '../../src/backends/simd/kernel/primitives.ts';
import { PRIMITIVES } from '../../src/compiler/program.ts';
import { cacheEntry } from './cache.ts';

const ID = 'virtual:kernel-wasm';
const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const FOLDER = join(ROOT, 'src/backends/simd/kernel');
const FLAGS = '-O3 --enable simd --runtime stub --importMemory --noAssert --outFile kernel.wasm'.split(' ');

const arities = Object.fromEntries(Object.entries(primitives).map(([name, { length }]) => [name, length]));

/** A chain of tests with a branch for each primitive. Inlined with a constant opcode, it leaves only one of them. */
function forEachOpcode(statement: (name: (typeof PRIMITIVES)[number], opcode: number) => string): string {
  return PRIMITIVES.map((name, opcode) => `if (opcode === ${opcode}) ${statement(name, opcode)};`).join('\n');
}

/** The modules that are written out from the list of primitives, so that each primitive gets a loop of its own. */
const GENERATED: Record<string, string> = {
  'opcodes.ts': `
    import * as primitives from './primitives';
    export function applyPrimitive(opcode: i32, a: v128, b: v128, c: v128): v128 {
      ${forEachOpcode((name) => `return primitives.${name}(${['a', 'b', 'c'].slice(0, arities[name])})`)}
      return unreachable();
    }`,
  'entry.ts': `
    import { runPrimitive as run } from './elementwise';
    export * from './index';
    /** @noinline */
    export function runPrimitive(opcode: i32, to: i32, a: i32, b: i32, c: i32): void {
      ${forEachOpcode((_, opcode) => `run(${opcode}, to, a, b, c)`)}
    }`,
};

/** A module of the kernel as AssemblyScript, which imports types as it does values, and takes no extensions. */
function readModule(name: string): string | null {
  if (name in GENERATED) return GENERATED[name];
  const path = join(FOLDER, name.replace('lanes/', 'lanes/simd/'));
  if (!existsSync(path)) return null;
  return readFileSync(path, 'utf8')
    .replace(/^import [^;]*/gm, (line) => line.replaceAll('type ', ''))
    .replaceAll(".ts';", "';");
}

/** JavaScript has no decorators on functions, so AssemblyScript's `@inline` is put on its syntax tree instead. */
async function inlining(): Promise<Transform> {
  const { FunctionDeclaration, Node } = await import('assemblyscript');
  const transform: Partial<Transform> = {
    afterParse({ sources }: Parser) {
      // The optimiser inlines the small functions of `lanes` by itself, and in half the time.
      const own = sources.filter(({ isLibrary, normalizedPath }) => !isLibrary && !normalizedPath.startsWith('lanes/'));
      for (const { statements, text } of own) {
        for (const statement of statements.filter((node) => node instanceof FunctionDeclaration)) {
          const { range } = statement;
          if (/@noinline\s*\*\/\s*$/.test(text.slice(0, range.start))) continue;
          const inline = Node.createDecorator(Node.createIdentifierExpression('inline', range), null, range);
          statement.decorators = [inline];
        }
      }
    },
    // Before the optimiser sees the inlined copies, or it would find them alike and merge them again.
    afterCompile: (module) => module.runPasses(['precompute-propagate', 'vacuum']),
  };
  return transform as Transform;
}

async function compile(): Promise<Uint8Array> {
  const { main } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  // So that reads for axes that are not in use are dropped.
  binaryen.setTrapsNeverHappen(true);
  let binary: Uint8Array | undefined;
  const { error, stderr } = await main(['entry.ts', ...FLAGS], {
    readFile: readModule,
    writeFile(_, contents) {
      if (typeof contents !== 'string') binary = contents;
    },
    transforms: [await inlining()],
  });
  if (error || !binary) throw new Error(`The kernel does not compile as AssemblyScript:\n${stderr}`);
  return binary;
}

/** Compiling takes seconds, so the result is kept for as long as its sources and this plugin stay the same. */
async function compileOnce(sources: string[]): Promise<Uint8Array> {
  const files = [...sources, join(ROOT, 'scripts/plugins/kernel.ts')].map((path) => readFileSync(path));
  const entry = cacheEntry([...files, ...Object.values(GENERATED)]);
  return entry.read() ?? entry.write(Buffer.from(await compile()));
}

let compiled: Promise<Uint8Array> | undefined;

/** Compiles the kernel to WebAssembly SIMD, and offers it as a module, in hexadecimal, which gzips better than base64. */
export function kernel(): Plugin {
  return {
    name: 'kernel-wasm',
    resolveId: (id) => (id === ID ? `\0${ID}` : null),
    watchChange() {
      compiled = undefined;
    },
    async load(id) {
      if (id !== `\0${ID}`) return null;
      const names = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' });
      const sources = names.flatMap((name) => (name.endsWith('.ts') ? join(FOLDER, name) : []));
      for (const path of sources) this.addWatchFile(path);
      compiled ??= compileOnce(sources);
      return `export default '${Buffer.from(await compiled).toString('hex')}';`;
    },
  };
}
