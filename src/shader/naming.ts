import type { Language } from './dialects/index.ts';
import type { Naming } from './link.ts';
import { isReserved } from './reserved.ts';

/**
 * The names in an exported shader. All at the top level start with `prefix`, and keep clear of those that are `promised`
 * to users. In Godot so do parameters and variables, since there none may share a name with a uniform of the shader that it is pasted in.
 */
export function exportNaming(prefix: string, language: Language, promised: Record<string, string>): Naming {
  const names = new Set(Object.values(promised));
  const waiting = new Map(Object.entries(promised));
  function global(word: string): string {
    if (waiting.delete(word)) return promised[word];
    // GLSL keeps two underscores in a row for itself, and has a limit on length.
    const wanted = `${prefix}_${word}`.replace(/_+/g, '_').slice(0, 160).replace(/_$/, '');
    let name = wanted;
    for (let count = 2; names.has(name) || isReserved(name, language); count++) name = `${wanted}_v${count}`;
    names.add(name);
    return name;
  }
  const locals = new Map<string, string>();
  function local(word: string): string {
    const name = locals.get(word) ?? (language === 'godot' ? global(word) : word);
    locals.set(word, name);
    return name;
  }
  return { global, local, uniform: global };
}
