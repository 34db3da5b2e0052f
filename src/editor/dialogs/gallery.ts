import { PRESETS } from '../../presets/index.ts';
import { MATERIAL_PRESETS } from '../../presets/materials.ts';
import { TERRAIN_PRESETS } from '../../presets/terrain.ts';
import type { RecipeInput } from '../../recipe/schema.ts';
import { button, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import type { ViewSwitch } from '../stage/views.ts';
import { freshOutput } from '../state/output.ts';
import { openDialog } from './dialog.ts';
import { stopThumbnails, thumbnail } from './thumbnails.ts';

/** Presets that are best met in another view than their kind's first. */
const BEST_VIEWS: Record<string, string> = {
  planet: 'Sphere',
  'ice-planet': 'Sphere',
  'ridged-mountains': 'Terrain',
  island: 'Terrain',
  mesas: 'Terrain',
  dunes: 'Terrain',
};

function bestView(name: string, recipe: RecipeInput): string | undefined {
  if (name in MATERIAL_PRESETS) return 'Lit';
  const isLand =
    name in TERRAIN_PRESETS || recipe.kind === 'surface' || (recipe.kind === 'tree' && recipe.shade === 'mountain');
  return isLand ? 'Terrain' : BEST_VIEWS[name];
}

/** A thumbnail that hints at the best view: a normal map shades land, and a planet is round. */
function pictureOf(name: string, recipe: RecipeInput): HTMLElement {
  const view = bestView(name, recipe);
  const layers = [thumbnail(recipe), ...(view === 'Terrain' || view === 'Lit' ? [thumbnail(recipe, 'normal')] : [])];
  return el('span', { class: view === 'Sphere' ? 'thumbnail round' : 'thumbnail' }, ...layers);
}

function shelfOf(name: string, { kind, ramp }: RecipeInput): string {
  if (name in MATERIAL_PRESETS) return 'Materials';
  if (name in TERRAIN_PRESETS) return 'Landscapes';
  if (kind === 'graph') return 'Graphs';
  if (ramp === 'hue') return 'The classic hue set';
  return ['noise', 'pack', 'blue'].includes(kind) ? 'Textures' : 'Curves, trees and surfaces';
}

export function openGallery({ store, output }: Editor, views: ViewSwitch): void {
  const shelves = new Map<string, HTMLElement>();
  for (const [name, recipe] of Object.entries(PRESETS)) {
    const card = button(pictureOf(name, recipe), () => {
      output.set(freshOutput(bestView(name, recipe) === 'Sphere'));
      store.open(recipe);
      views.choose(bestView(name, recipe));
      dialog.close();
    });
    card.append(recipe.name ?? name);
    const shelf = shelves.get(shelfOf(name, recipe)) ?? el('div', { class: 'cards' });
    shelf.append(card);
    shelves.set(shelfOf(name, recipe), shelf);
  }
  const dialog = openDialog(
    'gallery',
    'Presets',
    ...[...shelves].flatMap(([title, cards]) => [el('h3', {}, title), cards]),
  );
  dialog.addEventListener('close', stopThumbnails);
}
