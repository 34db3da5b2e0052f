import { readFileSync } from 'node:fs';
import type { ModulePreloadOptions } from 'vite';
import { defineConfig, type ViteUserConfig } from 'vitest/config';
import { glsl } from './scripts/plugins/glsl.ts';
import { kernel } from './scripts/plugins/kernel.ts';
import { lean } from './scripts/plugins/lean.ts';
import { manual } from './scripts/plugins/manual.ts';
import { notices } from './scripts/plugins/notices.ts';
import { recipeSchema } from './scripts/plugins/recipe-schema.ts';
import { shaders } from './scripts/plugins/shaders.ts';

const { dependencies } = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));

// The plugins compile the shaders and the kernel, so they are most of a build's time by design.
const checks = { bundlerTimings: false };

// V8 builds a module's own constants into its code, but looks up a `var` or an import at each use.
const quick = {
  checks,
  output: { topLevelVar: false },
  optimization: { inlineConst: { mode: 'all', pass: 3 } },
} as const;

/** Lists the packages that a build holds, with their licences. */
const license = { fileName: 'licenses.md' };

// Only the page preloads. Workers share its chunks, and a preload inside one would need a document.
const modulePreload: ModulePreloadOptions = {
  polyfill: false,
  resolveDependencies: (_file, chunks, { hostType }) => (hostType === 'html' ? chunks : []),
};

const editor: ViteUserConfig['build'] = {
  outDir: 'dist/editor',
  target: 'es2022',
  license,
  modulePreload,
  rolldownOptions: quick,
};

const library: ViteUserConfig['build'] = {
  outDir: 'dist/lib',
  target: 'es2022',
  license,
  minify: false,
  copyPublicDir: false,
  lib: {
    entry: {
      index: 'src/index.ts',
      'gpu/index': 'src/backends/gpu/index.ts',
      cli: 'src/cli/main.ts',
      'cli-worker': 'src/cli/render/worker.ts',
    },
    formats: ['es'],
  },
  // Other packages are built in: only the parts in use then load, which saves a process about 7 MB.
  rolldownOptions: { external: [/^node:/, ...Object.keys(dependencies)], ...quick },
};

export default defineConfig(({ mode }) => ({
  base: './',
  plugins: [
    glsl(),
    kernel(),
    shaders(),
    notices(license.fileName),
    mode === 'library' ? recipeSchema() : [lean(), manual()],
  ],
  // Left to itself, the scan takes in the examples and misses what only workers import.
  optimizeDeps: { entries: ['index.html', 'src/editor/work/*.ts', 'src/editor/graph/*-worker.ts'] },
  build: mode === 'library' ? library : editor,
  test: {
    include: ['test/**/*.test.{js,ts}'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // A browser often waits for its next frame, so two cores have time for three.
    maxWorkers: 3,
    isolate: false,
    // Most shaders draw a few hundred pixels, and Mesa would spend half the time on optimising them.
    env: { GALLIVM_PERF: 'nopt' },
    // Heavy tests use the built library. Imported through the runner, it would be many times slower.
    server: { deps: { external: [/\/dist\/lib\//] } },
  },
}));
