import { asNumber } from '../../recipe/spelling.ts';
import { el, slider } from '../dom.ts';
import { customRow, type Place, type Row } from '../panel/rows.ts';

export type Formula = string | number;

/** A formula is too much work to throw away, so one that is refused waits here to be mended, even if its row goes. */
const refused = new Map<string, string>();

/** A box that grows with its formula. Enter or leaving it hands the text over, and Escape brings back what holds. */
function formulaBox({ syncs }: Place, row: Row<Formula>, owner: string): HTMLTextAreaElement {
  const box = el('textarea', { rows: 1, class: 'formula-box', 'aria-label': row.label, spellcheck: 'false' });
  let held: Formula | undefined;
  const key = (): string => `${owner} ${row.label} ${held}`;

  function show(): void {
    held = row.get();
    box.value = refused.get(key()) ?? String(held);
    box.ariaInvalid = refused.has(key()) ? 'true' : null;
    box.toggleAttribute('data-typing', refused.has(key()));
  }

  function revert(): void {
    refused.delete(key());
    show();
  }

  function commit(): void {
    if (!box.hasAttribute('data-typing')) return;
    const text = box.value.trim();
    const typed = asNumber(text || undefined);
    refused.delete(key());
    row.set(typed);
    if (text && row.get() !== typed) refused.set(key(), text);
    show();
  }

  box.addEventListener('input', () => box.setAttribute('data-typing', ''));
  box.addEventListener('change', commit);
  box.addEventListener('keydown', (event) => {
    if (event.key === 'Enter') commit();
    else if (event.key === 'Escape') revert();
    else return;
    event.preventDefault();
  });
  syncs.push(() => row.get() === held || show());
  return box;
}

/** A formula, with a slider from 0 to 1 beside it for as long as it is a plain number. `owner` names its layer. */
export function formulaRow(place: Place, row: Row<Formula>, owner = ''): void {
  const track = slider(`${row.label} slider`, { min: 0, max: 1, step: 0.01, value: 0 }, (value) =>
    row.set(value, true),
  );
  track.addEventListener('change', () => row.set(track.valueAsNumber));
  customRow(place, row, track, formulaBox(place, row, owner));
  place.syncs.push(() => {
    const value = row.get();
    track.hidden = typeof value !== 'number';
    if (typeof value === 'number') track.valueAsNumber = value;
  });
}
