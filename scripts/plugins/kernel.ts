import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const ID = 'virtual:kernel-wasm';
const FOLDER = fileURLToPath(new URL('../../src/noise/grid/kernel', import.meta.url));
const FLAGS = '-O3 --converge --enable simd --runtime stub --importMemory --noAssert --outFile kernel.wasm'.split(' ');

/** A module of the kernel as AssemblyScript, which imports types as it does values, and takes no extensions. */
function readModule(name: string): string | null {
  const path = join(FOLDER, name === 'lanes.ts' ? 'lanes.simd.ts' : name);
  if (!existsSync(path)) return null;
  return readFileSync(path, 'utf8')
    .replace(/^import [^;]*/gm, (line) => line.replaceAll('type ', ''))
    .replaceAll(".ts';", "';");
}

async function compile(): Promise<Uint8Array> {
  const { main } = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const { error, stderr } = await main(['index.ts', ...FLAGS], {
    readFile: readModule,
    writeFile(_, contents) {
      if (typeof contents !== 'string') binary = contents;
    },
  });
  if (error || !binary) throw new Error(`The kernel does not compile as AssemblyScript:\n${stderr}`);
  return binary;
}

let compiled: Promise<Uint8Array> | undefined;

/** Compiles the grid bake's inner loops to WebAssembly SIMD, and offers the bytes as a module. */
export function kernel(): Plugin {
  return {
    name: 'kernel-wasm',
    resolveId: (id) => (id === ID ? `\0${ID}` : null),
    watchChange() {
      compiled = undefined;
    },
    async load(id) {
      if (id !== `\0${ID}`) return null;
      for (const name of readdirSync(FOLDER)) this.addWatchFile(join(FOLDER, name));
      compiled ??= compile();
      return `export default /* @__PURE__ */ new Uint8Array(${JSON.stringify([...(await compiled)])});`;
    },
  };
}
