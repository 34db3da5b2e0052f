import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import type { Plugin } from 'vite';

interface Glslify {
  compile(source: string, options: { basedir: string; transform: [Transform, { global: true }][] }): string;
}
type Transform = (file: string, source: string) => string;

const glslify: Glslify = createRequire(import.meta.url)('glslify');

const MARK = '__keep__';

/**
 * glslify renames what it takes for a module's own names, ES 3.00's words among them, but spares whatever the module
 * defines as a macro. Defining every word keeps all names as written, so names must be unique within one shader.
 */
function keepNames(source: string): string {
  // It also reads the `u` of `16u` as a name.
  const words = new Set(source.replace(/\/\/.*|^#.*/gm, '').match(/\b[a-z_]\w*/gi)).add('u');
  return `${source}\n${[...words].map((word) => `#define ${word} ${MARK}\n`).join('')}`;
}

const REQUIRE = /^#pragma glslify:.*require\(['"]?([^'",)]+).*/gm;

/** `file` and the modules that it requires, directly or not, each with the one that requires it first. */
function importers(file: string, found = new Map([[file, file]])): Map<string, string> {
  for (const [, path] of readFileSync(file, 'utf8').matchAll(REQUIRE)) {
    const module = resolve(dirname(file), path);
    if (!found.has(module)) importers(module, found.set(module, file));
  }
  return found;
}

export function modulesOf(file: string): string[] {
  return [...importers(file).keys()];
}

/** A shader with the modules that it requires put in, each once and after passing through `prepare`. */
export function bundleGlsl(file: string, prepare: Transform = (_, source) => source): string {
  const entry = resolve(file);
  const first = importers(entry);
  const transform: Transform = (id, source) => {
    const module = first.has(id) ? id : entry;
    // glslify would put in a copy for every module that asks.
    const once = source.replace(REQUIRE, (line, path) =>
      first.get(resolve(dirname(module), path)) === module ? line : '',
    );
    return keepNames(prepare(module, once));
  };
  const bundle = glslify.compile(readFileSync(file, 'utf8'), {
    basedir: dirname(file),
    transform: [[transform, { global: true }]],
  });
  return bundle.replace(new RegExp(`^#define (GLSLIFY 1|\\w+ ${MARK})\\n?`, 'gm'), '');
}

/** Imports `.vert` and `.frag` files as text through glslify, and reloads the page when any of their modules changes. */
export function glsl(): Plugin {
  return {
    name: 'glslify',
    load(id) {
      if (!/\.(vert|frag)$/.test(id)) return null;
      for (const file of modulesOf(id)) this.addWatchFile(file);
      return `export default ${JSON.stringify(bundleGlsl(id))};`;
    },
  };
}
