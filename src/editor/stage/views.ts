import { hasDepth } from '../../recipe/kinds/pack.ts';
import type { Recipe } from '../../recipe/schema.ts';
import { curveView } from '../curve/view.ts';
import { byId, segmented } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { fieldView } from '../field/field-view.ts';
import { flatScene, normalScene, tiledScene } from '../field/flat.ts';
import { sphereScene } from '../field/sphere.ts';
import { channelsScene, octavesScene } from '../field/strips.ts';
import { terrainScene } from '../field/terrain.ts';
import { iconButton } from '../icons.ts';
import { treeView } from '../tree/view.ts';
import type { Stage } from './stage.ts';
import type { ViewFactory } from './view.ts';

type Applies = (recipe: Recipe) => boolean;

const isField: Applies = ({ kind }) => kind !== 'curve';

/** Every view, in the order of its button, and the recipes that it can show. */
function listViews(editor: Editor): Record<string, [ViewFactory, Applies]> {
  return {
    Curve: [curveView as ViewFactory, ({ kind }) => kind === 'curve'],
    Growth: [treeView as ViewFactory, ({ kind }) => kind === 'tree'],
    Flat: [fieldView(editor, flatScene), isField],
    Channels: [fieldView(editor, channelsScene), ({ kind }) => kind === 'pack'],
    Tiled: [fieldView(editor, tiledScene), (recipe) => isField(recipe) && recipe.kind !== 'tree'],
    Terrain: [fieldView(editor, terrainScene), (recipe) => isField(recipe) && recipe.kind !== 'pack'],
    Sphere: [fieldView(editor, sphereScene), hasDepth],
    Normal: [fieldView(editor, normalScene), (recipe) => isField(recipe) && recipe.kind !== 'pack'],
    Octaves: [fieldView(editor, octavesScene), ({ kind }) => kind === 'noise'],
  };
}

export interface ViewSwitch {
  /** Shows a view by its name, or by its place among those on offer. With neither, the first. */
  choose(view?: string | number): void;
}

/** The row of views that apply to the recipe. Each kind remembers its own. */
export function createViewSwitch(editor: Editor, stage: Stage): ViewSwitch {
  const { store } = editor;
  const views = listViews(editor);
  const chosen = new Map<string, string>();
  const offered = (): string[] => Object.keys(views).filter((name) => views[name][1](store.value));
  const fit = iconButton('fit', 'Fit to the window', () => stage.fit());
  let row = segmented<string>('View', {}, '', choose);

  function update(): void {
    const names = offered();
    const name = names.find((candidate) => candidate === chosen.get(store.value.kind)) ?? names[0];
    if (row.textContent !== names.join('')) {
      row = segmented('View', Object.fromEntries(names.map((each) => [each, each])), name, choose);
      row.hidden = names.length < 2;
      byId('views').replaceChildren(row, fit);
    }
    row.show(name);
    stage.show(views[name][0]);
  }

  function choose(view: string | number = 0): void {
    const name = typeof view === 'number' ? offered()[view] : view;
    if (name) chosen.set(store.value.kind, name);
    update();
  }

  store.watch(update);
  update();
  return { choose };
}
