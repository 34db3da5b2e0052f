// A note on a recipe or an export, in the editor's words and with a button that follows its advice.
import type { Note } from '../notes/note.ts';
import { button, el } from './dom.ts';
import { both, capitalize } from './format.ts';

/** A setting such as `nodes.land.frequency=[4,2]`, as "set the frequency of land to 4, 2". */
function spelledOut(setting: string): string {
  const [, path, value] = /^(.*?)=(.*)$/s.exec(setting) ?? [];
  const [, holder, name, property] = /^(?:.*\b(nodes|params|channels)\.(\w+)\.?)?(.*)$/.exec(path) ?? [];
  const owner = holder === 'channels' ? `channel ${name.toUpperCase()}` : name;
  const what = property && owner ? `the ${property} of ${owner}` : property || owner;
  const words = what.replaceAll('.', ' ');
  if (value === 'true' || value === 'false') return `turn ${words} ${value === 'true' ? 'on' : 'off'}`;
  return `set ${words} to ${value.replace(/^\[(.*)\]$/, '$1').replace(/,(?! )/g, ', ')}`;
}

/** `apply` follows the advice, where that can be done for the user. */
export function noteElement({ finding, advice, settings = [] }: Note, apply?: () => void): HTMLElement {
  const worded = advice?.replace(`set ${settings.join(' and ')}`, (typed) =>
    settings.length > 0 ? both(settings.map(spelledOut)) : typed,
  );
  const words = el('p', {}, worded ? `${capitalize(finding)}. ${capitalize(worded)}.` : capitalize(finding));
  return el('div', { class: 'advice' }, words, ...(apply ? [button('Apply', apply, { title: worded })] : []));
}
