import type { Point } from '../../recipe/world.ts';

export interface Gestures {
  drag(dx: number, dy: number): void;
  zoom(factor: number, about: Point): void;
  /** Where the pointer is, if it is over the element. */
  hover(point: Point | undefined): void;
  reset(): void;
}

const ARROWS: Record<string, Point> = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const KEY_STEP = 40;

/** Turns mouse, touch and keys on an element that fills the window into drags and zooms. */
export function watchGestures(element: HTMLElement, on: Gestures): void {
  const held = new Map<number, Point>();

  element.addEventListener('pointerdown', (event) => {
    if (event.button > 1) return;
    element.setPointerCapture(event.pointerId);
    held.set(event.pointerId, [event.clientX, event.clientY]);
    on.hover([event.clientX, event.clientY]);
  });
  element.addEventListener('pointermove', ({ pointerId, clientX: x, clientY: y }) => {
    const before = held.get(pointerId);
    if (before) {
      held.set(pointerId, [x, y]);
      on.drag((x - before[0]) / held.size, (y - before[1]) / held.size);
      const other = [...held].find(([id]) => id !== pointerId)?.[1];
      if (other) {
        const gap = (point: Point): number => Math.hypot(point[0] - other[0], point[1] - other[1]) || 1;
        on.zoom(gap([x, y]) / gap(before), [(x + other[0]) / 2, (y + other[1]) / 2]);
      }
    }
    on.hover([x, y]);
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    element.addEventListener(type, (event) => held.delete(event.pointerId));
  }
  // A lifted finger leaves too, and would take its reading along.
  element.addEventListener('pointerleave', (event) => event.pointerType === 'touch' || on.hover(undefined));
  element.addEventListener('dblclick', on.reset);
  element.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      // A pinch on a trackpad arrives as small steps with Ctrl held.
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
      on.zoom(2 ** (-pixels / 400), [event.clientX, event.clientY]);
    },
    { passive: false },
  );
  element.addEventListener('keydown', (event) => {
    const arrow = ARROWS[event.key];
    if (arrow && !event.altKey) on.drag(arrow[0] * KEY_STEP, arrow[1] * KEY_STEP);
  });
}
