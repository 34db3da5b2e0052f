import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const ID = 'virtual:kernel-wasm';
const KERNEL = fileURLToPath(new URL('../../src/noise/grid/kernel.ts', import.meta.url));
const LANES = fileURLToPath(new URL('../../src/noise/grid/lanes.simd.ts', import.meta.url));
const FLAGS = '-O3 --enable simd --runtime stub --importMemory --noAssert --outFile kernel.wasm'.split(' ');

async function compile(): Promise<Uint8Array> {
  const { main } = await import('assemblyscript/asc');
  const sources = new Map([
    // AssemblyScript imports types as it does values.
    [
      'kernel.ts',
      readFileSync(KERNEL, 'utf8')
        .replace(/\btype (?=\w+,|\w+ }|{)/g, '')
        .replaceAll('./lanes.ts', './lanes'),
    ],
    ['lanes.ts', readFileSync(LANES, 'utf8')],
  ]);
  let binary: Uint8Array | undefined;
  const { error, stderr } = await main(['kernel.ts', ...FLAGS], {
    readFile: (name) => sources.get(name) ?? null,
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
      this.addWatchFile(KERNEL);
      this.addWatchFile(LANES);
      compiled ??= compile();
      return `export default /* @__PURE__ */ new Uint8Array(${JSON.stringify([...(await compiled)])});`;
    },
  };
}
