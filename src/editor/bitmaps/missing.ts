// Bitmaps that came without their samples, as from a link.
import { bitmapsOf, mapBitmaps } from '../../recipe/bitmaps.ts';
import { type BitmapRecipe, baseName } from '../../recipe/kinds/bitmap.ts';
import { openDialog } from '../dialogs/dialog.ts';
import { button, el } from '../dom.ts';
import type { Store } from '../state/store.ts';
import { pickBitmap } from './pick.ts';

const nameOf = ({ file = '' }: BitmapRecipe): string => baseName(file);

export function missingBitmaps(recipe: unknown): BitmapRecipe[] {
  return [...bitmapsOf(recipe).values()].filter(({ pixels }) => !pixels);
}

/** The recipe with each missing bitmap filled from the one of its file's name among `sources`, if there is one. */
export function withSamplesFrom<Given>(recipe: Given, sources: Iterable<BitmapRecipe>): Given {
  const known = new Map(
    Array.from(sources).flatMap((source) => (source.pixels ? [[nameOf(source), source.pixels]] : [])),
  );
  return mapBitmaps(recipe, (bitmap) =>
    bitmap.pixels || !known.has(nameOf(bitmap)) ? bitmap : { ...bitmap, pixels: known.get(nameOf(bitmap)) },
  );
}

function askFor(wanted: BitmapRecipe, store: Store): void {
  const name = nameOf(wanted);
  const use = (bitmap: BitmapRecipe): void => {
    dialog.close();
    store.open(withSamplesFrom(store.value, [{ ...bitmap, file: name }]));
  };
  const dialog = openDialog(
    'question',
    'An image is needed',
    el('p', {}, `This recipe uses "${name}", but does not hold it. Choose the file, or drop it on the page.`),
    el(
      'div',
      { class: 'line' },
      button('Choose the file…', () => pickBitmap(use, wanted.size)),
    ),
  );
}

/** Asks for each missing file in turn, once. Whoever declines can still choose it in the panel. */
export function watchMissing(store: Store): void {
  let asked: string | undefined;
  function check(): void {
    const [wanted] = missingBitmaps(store.value);
    const name = wanted && nameOf(wanted);
    if (wanted && name !== asked) askFor(wanted, store);
    asked = name;
  }
  // After the dialog that the recipe may have come through has closed.
  store.watch(() => setTimeout(check));
  check();
}
