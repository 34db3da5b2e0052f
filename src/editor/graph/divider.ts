import { el } from '../dom.ts';
import { clamp } from '../format.ts';
import { iconButton } from '../icons.ts';
import { recall, remember } from '../state/storage.ts';

/** The node view's size under the picture and beside it, in hundredths of the window's height or width. */
const SIZES = {
  below: { key: 'nodeHeight', property: '--height', unit: 'vh', lowest: 15, usual: 36, highest: 65 },
  beside: { key: 'nodeWidth', property: '--width', unit: 'vw', lowest: 20, usual: 46, highest: 60 },
};
const KEY_STEPS: Record<string, number> = { ArrowUp: 5, ArrowLeft: 5, ArrowDown: -5, ArrowRight: -5 };

/**
 * The edge between the picture and the node view, which resizes them, and the buttons that set them side by side and
 * fold the nodes away. The side and the sizes hold on later visits.
 */
export function createDivider(section: HTMLElement): { edge: HTMLElement; buttons: HTMLElement[] } {
  const { classList } = document.body;
  const isBeside = (): boolean => classList.contains('beside');
  const edge = el('div', { class: 'edge', role: 'separator', tabindex: 0, 'aria-label': 'Size of the nodes' });
  const fold = iconButton('fold', 'Fold the nodes away', () => show(undefined, !section.classList.contains('folded')));
  const beside = iconButton('beside', 'Nodes beside the picture', () => {
    remember('nodesBeside', classList.toggle('beside'));
    show();
  });
  fold.classList.add('fold');
  let size = 0;

  function show(wanted?: number, isFolded = false): void {
    const { key, property, unit, lowest, usual, highest } = SIZES[isBeside() ? 'beside' : 'below'];
    size = clamp(wanted ?? (Number(recall(key)) || usual), lowest, highest);
    section.style.setProperty(property, size + unit);
    section.classList.toggle('folded', isFolded);
    Object.assign(edge, { ariaValueMin: lowest, ariaValueMax: highest, ariaValueNow: size.toFixed() });
    edge.ariaOrientation = isBeside() ? 'vertical' : 'horizontal';
    fold.ariaPressed = String(isFolded);
    beside.ariaPressed = String(isBeside());
    if (wanted !== undefined) remember(key, size);
  }

  edge.addEventListener('pointerdown', ({ pointerId }) => edge.setPointerCapture(pointerId));
  edge.addEventListener('pointermove', ({ pointerId, clientX, clientY }) => {
    if (!edge.hasPointerCapture(pointerId)) return;
    const { right, bottom } = section.getBoundingClientRect();
    show(100 * (isBeside() ? (right - clientX) / innerWidth : (bottom - clientY) / innerHeight));
  });
  edge.addEventListener('keydown', ({ key }) => key in KEY_STEPS && show(size + KEY_STEPS[key]));
  show();
  return { edge, buttons: [beside, fold] };
}
