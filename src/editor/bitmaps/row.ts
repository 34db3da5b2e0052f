import { type BitmapRecipe, baseName } from '../../recipe/kinds/bitmap.ts';
import { button, el } from '../dom.ts';
import { chosenNode } from '../graph/choice.ts';
import { change } from '../graph/commands.ts';
import type { PropertyEntry } from '../panel/plain.ts';
import { customRow, type PanelFolder } from '../panel/rows.ts';
import { activePath } from '../state/fields.ts';
import { pickBitmap } from './pick.ts';

/** The panel's rows for a bitmap's samples: a button that puts another file's in their place, and what they are. */
export function pixelsRows(place: PanelFolder, { editor, owner }: PropertyEntry): void {
  const bitmap = (): BitmapRecipe => owner() as BitmapRecipe;
  function replace({ file, pixels }: BitmapRecipe): void {
    const node = chosenNode(editor);
    if (!node) editor.store.edit(activePath(editor), { file, pixels });
    else change(editor, ({ nodes }) => Object.assign(nodes, { [node]: { ...(nodes[node] as object), file, pixels } }));
  }
  const [choose, facts] = [button('', () => pickBitmap(replace, bitmap().size)), el('span')];
  customRow(
    place,
    { label: 'Image', help: 'The file that its samples came from. Press it to choose another.' },
    choose,
  );
  customRow(place, { label: 'Pixels', help: "The image's own size." }, facts);
  function sync(): void {
    const { pixels } = bitmap();
    choose.textContent = baseName(bitmap().file ?? '');
    facts.textContent = pixels ? `${pixels.width} × ${pixels.height}` : 'Missing';
  }
  sync();
  place.syncs.push(sync);
}
