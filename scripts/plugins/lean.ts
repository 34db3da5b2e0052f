// What keeps the editor's page small.
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import type { Plugin } from 'vite';

const WORKER_URL = /(?<=new Worker\(\s*)new URL\('(\.[^']+)', import\.meta\.url\)/g;

/** Vite bundles each worker apart, with its own copy of the schema and the maths. As chunks, they share the page's. */
function sharedWorkers(): Plugin {
  return {
    name: 'shared-workers',
    enforce: 'pre',
    transform: {
      filter: { id: /\/src\/editor\//, code: 'new Worker(' },
      handler(source, id) {
        const chunkOf = (path: string): string => this.emitFile({ type: 'chunk', id: resolve(dirname(id), path) });
        const code = source.replace(WORKER_URL, (_, path) => `import.meta.ROLLUP_FILE_URL_${chunkOf(path)}`);
        return { code, map: null };
      },
    },
  };
}

/** regl's own build without the checks and messages that help while writing a draw command. */
function uncheckedRegl(): Plugin {
  const path = createRequire(import.meta.url).resolve('regl/dist/regl.unchecked.js');
  return { name: 'unchecked-regl', enforce: 'pre', resolveId: { filter: { id: /^regl$/ }, handler: () => path } };
}

/** For the editor's build only: the development server is left as it is. */
export function lean(): Plugin[] {
  return [sharedWorkers(), uncheckedRegl()].map((plugin) => ({ ...plugin, apply: 'build' }));
}
