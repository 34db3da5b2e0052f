import type { Kind } from '../recipe/schema.ts';
import { hasNodes } from '../recipe/traits.ts';
import type { Editor } from './editor.ts';
import { notify, report } from './notify.ts';
import type { Stage } from './stage/stage.ts';
import type { ViewSwitch } from './stage/views.ts';
import { randomSeed } from './state/store.ts';
import { suitedView } from './state/suited-view.ts';

type Dialogs = typeof import('./dialogs/index.ts');

export type Actions = ReturnType<typeof createActions>;

/** What the buttons of the bar and the keys do. */
export function createActions(editor: Editor, stage: Stage, views: ViewSwitch) {
  const { store, clock } = editor;

  const suitLink = (): void => store.linked.value && views.choose(suitedView(store.linked.value));
  store.linked.watch(suitLink);
  suitLink();

  // The dialogs load on demand, since the first picture needs none of them.
  const dialog = (name: keyof Dialogs) => (): void => {
    clock.pause();
    import('./dialogs/index.ts').then((dialogs) => dialogs[name](editor, views), report);
  };

  return {
    gallery: dialog('openGallery'),
    export: dialog('openExport'),
    recipe: dialog('openRecipe'),
    shader: dialog('openShader'),
    variations: dialog('openVariations'),
    help: dialog('openHelp'),
    undo: (): void => store.travel(-1),
    redo: (): void => store.travel(1),
    reseed: (): void => void store.edit([], { seed: randomSeed() }),
    play: (): void => stage.view?.toggle?.(),
    fit: (): void => stage.fit(),
    zoomIn: (): void => stage.zoom(1.25),
    zoomOut: (): void => stage.zoom(0.8),
    view: (view: string | number): void => views.choose(view),
    reset(): void {
      const { value } = store;
      // A graph has no default, so it keeps what it is made of.
      store.open(
        hasNodes(value)
          ? {
              kind: value.kind,
              nodes: value.nodes,
              params: value.params,
              output: value.output,
              material: value.material,
            }
          : { kind: value.kind },
      );
      notify('Every control is back at its default. Undo brings your recipe back.');
    },
    /** Returns to the last recipe of a kind, so that a look at another kind loses nothing. */
    async switchKind(kind: Kind): Promise<void> {
      const { PRESETS } = await import('../presets/index.ts');
      const last = store.steps.slice(0, store.at + 1).findLast((recipe) => recipe.kind === kind);
      // A curve's defaults are worth seeing; those of the other kinds are grey, or empty.
      const preset = kind !== 'curve' && Object.values(PRESETS).find((each) => each.kind === kind);
      store.open(last ?? (preset || { kind }));
    },
  };
}
