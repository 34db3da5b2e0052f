import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import { LIBRARY_FUNCTIONS } from '../../src/backends/codegen/primitives.ts';
import type { Library } from '../../src/backends/codegen/syntax.ts';
import { translate } from '../translate/library.ts';
import { Source } from '../translate/source.ts';
import { modulesOf } from './glsl.ts';

const SHADER_LIBRARY = 'virtual:shader-library';
/** The CPU's part is a module of its own, so that the renderers do not load it. */
const FILES: Record<string, string> = { [SHADER_LIBRARY]: 'library.glsl', 'virtual:cpu-library': 'cpu.glsl' };

export function checkPrimitives(library: Library): void {
  for (const [primitive, name] of Object.entries(LIBRARY_FUNCTIONS)) {
    if (library[name]?.kind !== 'function')
      throw new Error(`the primitive ${primitive} needs a function ${name} in shaders/primitives.glsl`);
  }
}

/** Offers the syntax trees of the shaders' libraries as modules. */
export function shaders(): Plugin {
  return {
    name: 'shader-library',
    resolveId: (id) => (Object.hasOwn(FILES, id) ? `\0${id}` : null),
    load(id) {
      const name = id.slice(1);
      if (!id.startsWith('\0') || !Object.hasOwn(FILES, name)) return null;
      const entry = fileURLToPath(new URL(`../../shaders/${FILES[name]}`, import.meta.url));
      for (const file of modulesOf(entry)) this.addWatchFile(file);
      const library = translate(new Source(entry));
      if (name === SHADER_LIBRARY) checkPrimitives(library);
      // As a string, which is quicker to load than an object literal, and which no bundler lays out on many lines.
      return `export default /* @__PURE__ */ JSON.parse('${JSON.stringify(library).replace(/['\\]/g, '\\$&')}');`;
    },
  };
}
