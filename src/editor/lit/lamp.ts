import type { Point } from '../../recipe/world.ts';
import { el } from '../dom.ts';
import type { ViewHost } from '../stage/view.ts';
import type { Direction } from './studio.ts';

const FIRST_PLACE: Point = [-0.42, 0.36];
/** The angle from the eye at the rim of the handle's circle: far enough behind the shape to light its edge alone. */
const MAX_ANGLE = (2 / 3) * Math.PI;
const NUDGES: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const NUDGE = 0.06;

/** A handle that moves the lamp: in the middle of the stage it shines from the eye, and further out from that side. */
export class Lamp {
  /** Within the unit circle, y up. */
  private place = FIRST_PLACE;
  private readonly host: ViewHost;
  private readonly handle = el('button', {
    type: 'button',
    class: 'handle lamp',
    'aria-label': 'Move the lamp',
    title: 'Drag the lamp, or use the arrow keys.',
  });

  constructor(host: ViewHost) {
    this.host = host;
    const { handle } = this;
    host.overlay.append(handle);
    handle.addEventListener('pointerdown', ({ pointerId }) => handle.setPointerCapture(pointerId));
    handle.addEventListener('pointermove', ({ pointerId, clientX, clientY }) => {
      const [x, y] = host.camera.middle();
      if (handle.hasPointerCapture(pointerId))
        this.move([(clientX - x) / this.radius(), (y - clientY) / this.radius()]);
    });
    handle.addEventListener('keydown', (event) => {
      const nudge = NUDGES[event.key];
      if (!nudge || event.altKey) return;
      event.preventDefault();
      this.move([this.place[0] + NUDGE * nudge[0], this.place[1] + NUDGE * nudge[1]]);
    });
  }

  /** Toward the lamp, in the eye's space. */
  direction(): Direction {
    const [x, y] = this.place;
    const [angle, bearing] = [MAX_ANGLE * Math.hypot(x, y), Math.atan2(y, x)];
    return [Math.sin(angle) * Math.cos(bearing), Math.sin(angle) * Math.sin(bearing), Math.cos(angle)];
  }

  draw(isShown: boolean): void {
    const [x, y] = this.host.camera.middle();
    this.handle.hidden = !isShown;
    this.handle.style.translate = `${x + this.place[0] * this.radius()}px ${y - this.place[1] * this.radius()}px`;
  }

  reset(): void {
    this.place = FIRST_PLACE;
  }

  /** Of the handle's circle, in CSS pixels. */
  private radius(): number {
    const { width, height } = this.host.camera.stage;
    return 0.45 * Math.min(width, height);
  }

  private move([x, y]: Point): void {
    const beyond = Math.max(Math.hypot(x, y), 1);
    this.place = [x / beyond, y / beyond];
    this.host.redraw();
  }
}
