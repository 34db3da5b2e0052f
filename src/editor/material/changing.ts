import type { BladeApi } from 'tweakpane';
import type { PanelFolder } from '../panel/rows.ts';

/** Keeps rows at the end of a folder, and makes them anew whenever `layout` gives something else. */
export function changingRows(
  { folder, syncs }: PanelFolder,
  layout: () => unknown,
  build: (place: PanelFolder) => void,
): void {
  let rows: BladeApi[] = [];
  let own: PanelFolder['syncs'] = [];
  let built: string | undefined;
  const controls = (): HTMLElement[] =>
    rows.flatMap(({ element }) => [...element.querySelectorAll<HTMLElement>('[aria-label]')]);

  function rebuild(): void {
    const focused = controls().find((control) => control === document.activeElement)?.ariaLabel;
    const old = rows;
    const start = folder.children.length;
    own = [];
    // The new rows come before the old ones go, so that the panel never shrinks and loses its scroll.
    build({ folder, syncs: own });
    rows = folder.children.slice(start);
    for (const row of old) row.dispose();
    for (const sync of own) sync();
    controls()
      .find((control) => control.ariaLabel === focused)
      ?.focus({ preventScroll: true });
  }

  function update(): void {
    const key = JSON.stringify(layout());
    if (key === built) for (const sync of own) sync();
    else {
      built = key;
      rebuild();
    }
  }

  syncs.push(update);
  update();
}
