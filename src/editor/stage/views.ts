import { isRecord } from '../../recipe/group.ts';
import type { Recipe } from '../../recipe/schema.ts';
import { hasChannels, hasDepth, hasOctaves, isField, isFigure, isInked } from '../../recipe/traits.ts';
import { byId, segmented } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { fieldView, type SceneFactory } from '../field/field-view.ts';
import { flatScene, normalScene, tiledScene } from '../field/flat.ts';
import { iconButton } from '../icons.ts';
import { report } from '../notify.ts';
import { recall, remember } from '../state/storage.ts';
import type { Stage } from './stage.ts';
import type { View, ViewFactory } from './view.ts';

type Applies = (recipe: Recipe) => boolean;
/** A view whose code is fetched when it is first shown. */
type LazyView = { load(): Promise<ViewFactory> };

const hasValues: Applies = (recipe) => !isInked(recipe);

/** Every view, in the order of its button, and the recipes that it can show. */
function listViews(editor: Editor): Record<string, [ViewFactory | LazyView, Applies]> {
  const curveView = async () => (await import('../curve/view.ts')).curveView as ViewFactory;
  const treeView = async () => (await import('../tree/view.ts')).treeView as ViewFactory;
  const litView = async () => (await import('../lit/view.ts')).litView(editor);
  const lazyScene = (load: () => Promise<SceneFactory>): LazyView => ({
    load: async () => fieldView(editor, await load()),
  });
  return {
    Curve: [{ load: curveView }, isInked],
    Growth: [{ load: treeView }, ({ kind }) => kind === 'tree'],
    Flat: [fieldView(editor, flatScene), hasValues],
    Channels: [lazyScene(async () => (await import('../field/strips.ts')).channelsScene), hasChannels],
    Tiled: [fieldView(editor, tiledScene), (recipe) => !isFigure(recipe)],
    Terrain: [lazyScene(async () => (await import('../field/terrain.ts')).terrainScene), isField],
    Sphere: [lazyScene(async () => (await import('../field/sphere.ts')).sphereScene), hasDepth],
    Normal: [fieldView(editor, normalScene), isField],
    Octaves: [lazyScene(async () => (await import('../field/strips.ts')).octavesScene), hasOctaves],
    Lit: [{ load: litView }, isField],
  };
}

export interface ViewSwitch {
  /** Shows a view by its name, or by its place among those on offer. With neither, the first. */
  choose(view?: string | number): void;
  /** The view that is on the stage. */
  current(): View | undefined;
}

/** The row of views that apply to the recipe. Each kind remembers its own, through a reload too. */
export function createViewSwitch(editor: Editor, stage: Stage): ViewSwitch {
  const { store } = editor;
  const views = listViews(editor);
  const kept = recall('views', 'tab');
  const chosen = isRecord(kept) ? kept : {};
  const offered = (): string[] => Object.keys(views).filter((name) => views[name][1](store.value));
  const fit = iconButton('fit', 'Fit to the window', () => stage.fit());
  let row = segmented<string>('View', {}, '', choose);

  function update(): void {
    const names = offered();
    const name = names.find((candidate) => candidate === chosen[store.value.kind]) ?? names[0];
    if (row.textContent !== names.join('')) {
      row = segmented('View', Object.fromEntries(names.map((each) => [each, each])), name, choose);
      row.hidden = names.length < 2;
      byId('views').replaceChildren(row, fit);
    }
    row.show(name);
    const [view] = views[name];
    stage.show('load' in view ? undefined : view);
    if ('load' in view) load(name, view).catch(report);
  }

  async function load(name: string, view: LazyView): Promise<void> {
    const factory = await view.load();
    // Each change during the fetch asks again, and a second factory would start the view anew.
    if (views[name][0] === view) views[name][0] = factory;
    update();
  }

  function choose(view: string | number = 0): void {
    const name = typeof view === 'number' ? offered()[view] : view;
    if (name) chosen[store.value.kind] = name;
    remember('views', chosen, 'tab');
    update();
  }

  store.watch(update);
  update();
  return { choose, current: () => stage.view };
}
