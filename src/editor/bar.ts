import type { Kind } from '../recipe/schema.ts';
import { hasChannels, isProgram } from '../recipe/traits.ts';
import type { Actions } from './actions.ts';
import { button, byId, el, segmented } from './dom.ts';
import type { Editor } from './editor.ts';
import { captionedButton, iconButton } from './icons.ts';
import { report } from './notify.ts';

/** Blue noise is met in the gallery. */
const KINDS: Partial<Record<Kind, string>> = {
  noise: 'Noise',
  graph: 'Graph',
  curve: 'Curve',
  tree: 'Tree',
  surface: 'Surface',
  pack: 'Pack',
};

export function createBar({ store }: Editor, actions: Actions): void {
  const kinds = segmented('Kind', KINDS, store.value.kind, (kind) => actions.switchKind(kind).catch(report));
  const undo = iconButton('undo', 'Undo', actions.undo);
  const redo = iconButton('redo', 'Redo', actions.redo);
  const shader = captionedButton('code', 'Copy shader', actions.shader);
  byId('bar').append(
    captionedButton('gallery', 'Presets', actions.gallery),
    kinds,
    el('div', { class: 'history' }, undo, redo, iconButton('reset', 'Reset', actions.reset)),
    captionedButton('recipe', 'Save and share', actions.recipe),
    shader,
    iconButton('help', 'Help and shortcuts', actions.help),
    button('Export', actions.export, { class: 'primary' }),
  );

  const update = (): void => {
    const { kind, name } = store.value;
    kinds.show(kind);
    undo.disabled = store.at === 0;
    redo.disabled = store.at === store.steps.length - 1;
    shader.disabled = !isProgram(store.value) && !hasChannels(store.value);
    if (!store.dragging) document.title = name ? `${name} · Pollen` : 'Pollen';
  };
  store.watch(update);
  update();
}
