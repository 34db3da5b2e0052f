import { el } from '../dom.ts';
import { SHORTCUTS } from '../shortcuts.ts';
import { openDialog } from './dialog.ts';

export function openHelp(): void {
  const lines = [
    ...SHORTCUTS.map(([[keys], , words]) => [keys, words]),
    ['1–9', 'Choose a view'],
    ['← ↑ → ↓', 'Move or turn the picture'],
    ['Ctrl V', 'Paste a recipe or a link'],
    ['Esc', 'Close a dialog'],
  ];
  const rows = lines.map(([keys, words]) =>
    el('div', {}, el('dt', {}, words), el('dd', {}, ...keys.split(' ').map((key) => el('kbd', {}, key)))),
  );
  const gestures =
    'Drag the picture to move or turn it, scroll or pinch to zoom, and double-click to fit it. ' +
    'Drop a recipe or an exported PNG anywhere to open it. On a Mac, Ctrl is Cmd.';
  openDialog('shortcuts', 'Shortcuts', el('dl', {}, ...rows), el('p', { class: 'note' }, gestures));
}
