import { PRESETS } from '../../presets/index.ts';
import { MATERIAL_PRESETS } from '../../presets/materials.ts';
import { TERRAIN_PRESETS } from '../../presets/terrain.ts';
import { NODE_SYNONYMS } from '../../recipe/formula/library/synonyms.ts';
import type { RecipeInput } from '../../recipe/schema.ts';
import { button, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { EMPTY_GRAPH } from '../graph/cards.ts';
import { EMPTY_MATERIAL } from '../material/restore.ts';
import { type Searchable, search } from '../search.ts';
import type { ViewSwitch } from '../stage/views.ts';
import { freshOutput } from '../state/output.ts';
import { suitedView } from '../state/suited-view.ts';
import { openDialog } from './dialog.ts';
import { stopThumbnails, thumbnail } from './thumbnails.ts';

const SHELVES = ['Materials', 'Landscapes', 'Textures', 'Graphs', 'Curves, trees and surfaces', 'The classic hue set'];
/** The presets that are meant as animations, and so are exported as flipbooks at first. */
const LOOPS = ['looping-fire', 'flame', 'flame-sprite', 'smoke-sprite', 'portal'];

/** A thumbnail that hints at the suited view: a normal map shades land, and a planet is round. */
function pictureOf(recipe: RecipeInput): HTMLElement {
  const view = suitedView(recipe);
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

/** Besides its title, a preset is found by its name in the command, by its view, and by the techniques that it shows. */
function synonymsOf(name: string, recipe: RecipeInput): string {
  const json = JSON.stringify(recipe);
  const techniques = Object.entries(NODE_SYNONYMS).filter(([word]) => word !== 'noise' && json.includes(`:"${word}"`));
  const loop = LOOPS.includes(name) ? 'loop flipbook animation' : '';
  return [name, recipe.kind, suitedView(recipe), loop, ...techniques.flat()].join(' ').toLowerCase();
}

export function openGallery({ store, output }: Editor, views: ViewSwitch): void {
  function open(recipe: RecipeInput, view: string | undefined, isLoop = false): void {
    output.set(freshOutput(view === 'Sphere' ? 'globe' : isLoop ? 'flipbook' : 'texture'));
    store.open(recipe);
    views.choose(view);
    dialog.close();
  }

  // Pictures are made in the order that they are asked for, so the top shelves come first.
  const rankOf = ([name, recipe]: [string, RecipeInput]): number => SHELVES.indexOf(shelfOf(name, recipe));
  const presets = Object.entries(PRESETS).sort((a, b) => rankOf(a) - rankOf(b));
  const entries = presets.map(([name, recipe]): Searchable & { card: HTMLElement } => {
    const title = recipe.name ?? name;
    const card = button(pictureOf(recipe), () => open(recipe, suitedView(recipe), LOOPS.includes(name)));
    card.append(title);
    return { title, synonyms: synonymsOf(name, recipe), group: shelfOf(name, recipe), card };
  });
  const shelves = SHELVES.map((title) => {
    const cards = entries.flatMap(({ group, card }) => (group === title ? card : []));
    return el('section', {}, el('h3', {}, title), el('div', { class: 'cards' }, ...cards));
  });

  // A phone's keyboard would cover the pictures.
  const autofocus = matchMedia('(pointer: fine)').matches;
  const box = el('input', {
    type: 'text',
    'aria-label': 'Search',
    placeholder: 'Search',
    spellcheck: 'false',
    autofocus,
  });
  const nothing = el('p', { class: 'note', role: 'status' });
  box.addEventListener('input', () => {
    const found = search(entries, box.value);
    for (const entry of entries) entry.card.hidden = !found.includes(entry);
    for (const shelf of shelves) shelf.hidden = !shelf.querySelector('button:not([hidden])');
    nothing.textContent = found.length > 0 ? '' : 'Nothing has those words.';
  });
  box.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || !box.value.trim()) return;
    // Or the key would go on to press the button that gets the focus back.
    event.preventDefault();
    search(entries, box.value)[0]?.card.click();
  });
  const top = el(
    'div',
    { class: 'line' },
    box,
    button('Empty graph', () => open(EMPTY_GRAPH, 'Flat')),
    button('Empty material', () => open(EMPTY_MATERIAL, 'Lit')),
  );
  const dialog = openDialog('gallery', 'Presets', top, ...shelves, nothing);
  dialog.addEventListener('close', stopThumbnails);
}
