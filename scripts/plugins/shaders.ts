import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import { DIALECTS, LANGUAGES } from '../../src/backends/codegen/dialects/index.ts';
import { translate } from '../translate/library.ts';
import { Source } from '../translate/source.ts';
import { modulesOf } from './glsl.ts';

const PREFIX = 'virtual:shaders/';
const ENTRY = fileURLToPath(new URL('../../shaders/library.glsl', import.meta.url));

let source: Source | undefined;

/** Offers the noise's GLSL, translated and ready to link, as a module for each language. */
export function shaders(): Plugin {
  return {
    name: 'shader-library',
    resolveId: (id) => (id.startsWith(PREFIX) ? `\0${id}` : null),
    watchChange() {
      source = undefined;
    },
    load(id) {
      const language = LANGUAGES.find((name) => id === `\0${PREFIX}${name}`);
      if (!language) return null;
      for (const file of modulesOf(ENTRY)) this.addWatchFile(file);
      source ??= new Source(ENTRY);
      return `export default ${JSON.stringify(translate(source, DIALECTS[language]))};`;
    },
  };
}
