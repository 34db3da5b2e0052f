import { el } from '../dom.ts';
import { clamp } from '../format.ts';
import { iconButton } from '../icons.ts';
import { recall, remember } from '../state/storage.ts';

/** In hundredths of the window's height. */
const [LOWEST, USUAL, HIGHEST, KEY_STEP] = [15, 36, 65, 5];

/** The top edge of the node view, which resizes it, and the button that folds it away. The size holds on later visits. */
export function createDivider(section: HTMLElement): { edge: HTMLElement; fold: HTMLElement } {
  const range = { 'aria-valuemin': LOWEST, 'aria-valuemax': HIGHEST, 'aria-orientation': 'horizontal' };
  const edge = el('div', {
    class: 'edge',
    role: 'separator',
    tabindex: 0,
    'aria-label': 'Height of the nodes',
    ...range,
  });
  const fold = iconButton('fold', 'Fold the nodes away', () => show(height, !section.classList.contains('folded')));
  fold.classList.add('fold');
  let height = USUAL;

  function show(wanted: number, isFolded = false): void {
    height = clamp(wanted, LOWEST, HIGHEST);
    section.style.setProperty('--height', `${height}vh`);
    section.classList.toggle('folded', isFolded);
    edge.ariaValueNow = height.toFixed();
    fold.ariaPressed = String(isFolded);
    remember('nodeHeight', height);
  }

  edge.addEventListener('pointerdown', ({ pointerId }) => edge.setPointerCapture(pointerId));
  edge.addEventListener('pointermove', ({ pointerId, clientY }) => {
    if (edge.hasPointerCapture(pointerId)) show(100 * (1 - clientY / innerHeight));
  });
  edge.addEventListener('keydown', ({ key }) => {
    if (key === 'ArrowUp' || key === 'ArrowDown') show(height + (key === 'ArrowUp' ? KEY_STEP : -KEY_STEP));
  });
  show(Number(recall('nodeHeight')) || USUAL);
  return { edge, fold };
}
