import { takesText } from './state/intake.ts';

/** Ctrl stands for Cmd too. The first key of each is the one that the sheet shows. */
export const SHORTCUTS = [
  [['P'], 'gallery', 'Presets'],
  [['E'], 'export', 'Export'],
  [['S', 'Ctrl S'], 'recipe', 'Save, share or open a recipe'],
  [['C'], 'shader', 'Copy shader'],
  [['R'], 'reseed', 'Random seed'],
  [['V'], 'variations', 'Variations'],
  [['Ctrl Z'], 'undo', 'Undo'],
  [['Ctrl Shift Z', 'Ctrl Y'], 'redo', 'Redo'],
  [['Space'], 'play', 'Play or pause'],
  [['+', '='], 'zoomIn', 'Zoom in'],
  [['-'], 'zoomOut', 'Zoom out'],
  [['F', '0'], 'fit', 'Fit to the window'],
  [['?'], 'help', 'This sheet'],
] as const satisfies [keys: string[], action: string, words: string][];

type KeyActions = Record<(typeof SHORTCUTS)[number][1], () => void> & { view(index: number): void };

export function chordOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const name = key === ' ' ? 'Space' : key.toUpperCase();
  return ctrlKey || metaKey ? `Ctrl ${shiftKey ? 'Shift ' : ''}${name}` : name;
}

/** Whether the focused control has a use of its own for the key. */
function isTaken(chord: string, target: Element): boolean {
  // Undo belongs to a text box only until its text is entered.
  if (target.matches('[data-typing]')) return chord !== 'Ctrl S';
  if (takesText(target) || target.matches('select')) return !chord.startsWith('Ctrl');
  return chord === 'Space' && target.matches('button, input:not([type=range])');
}

export function watchShortcuts(actions: KeyActions): void {
  addEventListener('keydown', (event) => {
    const chord = chordOf(event);
    if (event.altKey || document.querySelector('dialog[open]') || isTaken(chord, event.target as Element)) return;
    const action = SHORTCUTS.find(([keys]) => keys.some((key) => key === chord))?.[1];
    if (action) actions[action]();
    else if (/^[1-9]$/.test(chord)) actions.view(Number(chord) - 1);
    else return;
    event.preventDefault();
  });
}
