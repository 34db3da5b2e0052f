import { FUNCTION_GROUPS, signatureOf } from '../../recipe/formula/functions.ts';
import { el } from '../dom.ts';
import { SHORTCUTS } from '../shortcuts.ts';
import { openDialog } from './dialog.ts';

const AMONG_NODES = [
  ['A', 'Add a node'],
  ['← ↑ → ↓', 'Choose a neighbour'],
  ['Shift ← ↑ → ↓', 'Choose it too'],
  ['Ctrl A', 'Choose all'],
  ['I', 'Enter a graph'],
  ['Esc', 'Let go, or leave a graph'],
  ['L', 'Look at it'],
  ['O', 'Make it the output'],
  ['F2', 'Rename it'],
  ['Ctrl D', 'Duplicate it'],
  ['Ctrl C', 'Copy it, to paste in any tab'],
  ['Delete', 'Delete it'],
];

const MANUAL = [
  ['docs/tutorial', 'Tutorial'],
  ['docs/functions', 'Functions'],
  ['docs/fields', 'Properties'],
  ['index', 'All pages'],
];

/** Each opens a tab of its own, to be read beside the work. */
function manualLinks(): HTMLElement {
  const links = MANUAL.map(([page, title]) => el('a', { href: `manual/${page}.html`, target: '_blank' }, title));
  return el('p', {}, 'Manual: ', ...links.flatMap((link) => [' · ', link]).slice(1));
}

function listOf(lines: string[][]): HTMLElement {
  const rows = lines.map(([keys, words]) =>
    el('div', {}, el('dt', {}, words), el('dd', {}, ...keys.split(' ').map((key) => el('kbd', {}, key)))),
  );
  return el('dl', {}, ...rows);
}

/** What the manual's page of functions says, from the same definitions. */
function reference(): HTMLElement[] {
  return Object.entries(FUNCTION_GROUPS).map(([title, definitions]) => {
    const lines = Object.entries(definitions).map(([name, definition]) =>
      el('p', { class: 'note' }, el('code', {}, signatureOf(name, definition)), el('br'), definition.help),
    );
    return el('details', {}, el('summary', {}, title), ...lines);
  });
}

export function openHelp(): void {
  const lines = [
    ...SHORTCUTS.map(([[keys], , words]) => [keys, words]),
    ['1–9', 'Choose a view'],
    ['← ↑ → ↓', 'Move or turn the picture'],
    ['Ctrl V', 'Paste a recipe or a link'],
    ['Esc', 'Close a dialog'],
  ];
  const gestures =
    'Drag the picture to move or turn it, scroll or pinch to zoom, and double-click to fit it. ' +
    'Drop a recipe or an exported PNG anywhere to open it. On a Mac, Ctrl is Cmd.';
  const dialog = openDialog(
    'shortcuts',
    'Shortcuts',
    manualLinks(),
    listOf(lines),
    el('p', { class: 'note' }, gestures),
    el('h3', {}, "Among a graph's nodes"),
    listOf(AMONG_NODES),
    el('h3', {}, 'Functions of formulas'),
    ...reference(),
  );
  // Keys must be able to scroll it from its top.
  dialog.querySelector('.content')?.setAttribute('tabindex', '0');
}
