import { asNumber } from '../../recipe/spelling.ts';
import { el, slider } from '../dom.ts';
import { customRow, type Place, type Row } from '../panel/rows.ts';

export type Formula = string | number;

/** A box that grows with its formula. Enter or leaving it hands the text over, and Escape brings back what holds. */
function formulaBox({ syncs }: Place, row: Row<Formula>): HTMLTextAreaElement {
  const box = el('textarea', { rows: 1, class: 'formula-box', 'aria-label': row.label, spellcheck: 'false' });
  let held: Formula | undefined;

  function show(): void {
    held = row.get();
    box.value = String(held);
    box.ariaInvalid = null;
    box.removeAttribute('data-typing');
  }

  function commit(): void {
    if (!box.hasAttribute('data-typing')) return;
    const typed = asNumber(box.value.trim() || undefined);
    row.set(typed);
    // A formula is too much work to throw away, so one that is refused stays, to be mended.
    if (row.get() === typed || (typed === undefined && row.get() !== held)) show();
    else box.ariaInvalid = 'true';
  }

  box.addEventListener('input', () => box.setAttribute('data-typing', ''));
  box.addEventListener('change', commit);
  box.addEventListener('keydown', (event) => {
    if (event.key === 'Enter') commit();
    else if (event.key === 'Escape') show();
    else return;
    event.preventDefault();
  });
  syncs.push(() => row.get() === held || show());
  return box;
}

/** A formula, with a slider from 0 to 1 beside it for as long as it is a plain number. */
export function formulaRow(place: Place, row: Row<Formula>): void {
  const track = slider(`${row.label} slider`, { min: 0, max: 1, step: 0.01, value: 0 }, (value) =>
    row.set(value, true),
  );
  track.addEventListener('change', () => row.set(track.valueAsNumber));
  customRow(place, row, track, formulaBox(place, row));
  place.syncs.push(() => {
    const value = row.get();
    track.hidden = typeof value !== 'number';
    if (typeof value === 'number') track.valueAsNumber = value;
  });
}
