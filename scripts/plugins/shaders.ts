import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import { LIBRARY_FUNCTIONS } from '../../src/backends/codegen/primitives.ts';
import type { Library } from '../../src/backends/codegen/syntax.ts';
import { translate } from '../translate/library.ts';
import { Source } from '../translate/source.ts';
import { modulesOf } from './glsl.ts';

const ID = 'virtual:shader-library';
const ENTRY = fileURLToPath(new URL('../../shaders/library.glsl', import.meta.url));

export function checkPrimitives(library: Library): void {
  for (const [primitive, name] of Object.entries(LIBRARY_FUNCTIONS)) {
    if (library[name]?.kind !== 'function')
      throw new Error(`the primitive ${primitive} needs a function ${name} in shaders/primitives.glsl`);
  }
}

/** Offers the syntax tree of the shaders' library as a module. */
export function shaders(): Plugin {
  return {
    name: 'shader-library',
    resolveId: (id) => (id === ID ? `\0${ID}` : null),
    load(id) {
      if (id !== `\0${ID}`) return null;
      for (const file of modulesOf(ENTRY)) this.addWatchFile(file);
      const library = translate(new Source(ENTRY));
      checkPrimitives(library);
      // As a string, which is quicker to load than an object literal, and which no bundler lays out on many lines.
      return `export default /* @__PURE__ */ JSON.parse('${JSON.stringify(library).replace(/['\\]/g, '\\$&')}');`;
    },
  };
}
