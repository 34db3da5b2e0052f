import type { CurveRecipe } from '../../recipe/kinds/curve.ts';
import type { Point } from '../../recipe/world.ts';
import { el } from '../dom.ts';
import { tidy } from '../format.ts';
import type { ViewHost } from '../stage/view.ts';

/** A longer path is a traced shape, which handles would bury. */
const MAX_HANDLES = 200;
const NUDGES: Record<string, Point> = { ArrowLeft: [-4, 0], ArrowRight: [4, 0], ArrowUp: [0, -4], ArrowDown: [0, 4] };
const PATH_HELP = 'Drag, or use the arrow keys. Double-click or Insert adds a point after it, and Delete removes it.';

/** Buttons on an outline's points, or on the two ends of a graph or a trail, that move them. */
export class Handles {
  /** While one is held the view must not refit, or the point would slide away under the pointer. */
  held = false;
  private readonly host: ViewHost;
  private readonly buttons: HTMLButtonElement[] = [];
  private recipe: CurveRecipe | undefined;
  private points: Point[] = [];

  constructor(host: ViewHost) {
    this.host = host;
  }

  /** `ends` are where the curve's ends came out, which the recipe may leave to chance. */
  draw(recipe: CurveRecipe, ends: Point[]): void {
    const isPath = recipe.shape === 'outline';
    const given = [recipe.from, recipe.to].map(([x, y], i): Point => [x ?? ends[i][0], y ?? ends[i][1]]);
    this.recipe = recipe;
    this.points = isPath ? (recipe.path.length > MAX_HANDLES ? [] : recipe.path) : given;
    for (const spare of this.buttons.splice(this.points.length)) spare.remove();
    for (const [i, point] of this.points.entries()) {
      this.buttons[i] ??= this.create(i);
      const [left, top] = this.host.camera.toScreen(point);
      this.buttons[i].ariaLabel = isPath ? `Point ${i + 1}` : ['First point', 'Last point'][i];
      this.buttons[i].title = isPath ? PATH_HELP : 'Drag, or use the arrow keys.';
      this.buttons[i].style.transform = `translate(${left}px, ${top}px)`;
    }
  }

  private move(index: number, screen: Point, dragging: boolean): void {
    const { camera, edit } = this.host;
    // No more digits than a pixel has, so that the recipe stays readable.
    const point = camera.toWorld(screen).map((value, axis) => {
      const step = 10 ** Math.floor(-Math.log10(camera.scale()[axis]));
      return tidy(Math.round(value / step) * step, 15);
    }) as Point;
    const properties =
      this.recipe?.shape === 'outline' ? { path: this.points.with(index, point) } : { [['from', 'to'][index]]: point };
    edit(properties, dragging);
  }

  private reshape(index: number, how: 'Insert' | 'Delete'): void {
    if (this.recipe?.shape !== 'outline') return;
    const { points } = this;
    const next = points[(index + 1) % points.length];
    const middle = points[index].map((value, axis) => tidy((value + next[axis]) / 2)) as Point;
    this.host.edit({ path: how === 'Insert' ? points.toSpliced(index + 1, 0, middle) : points.toSpliced(index, 1) });
  }

  private create(index: number): HTMLButtonElement {
    const handle = this.host.overlay.appendChild(el('button', { type: 'button', class: 'handle' }));
    const place = (): Point => this.host.camera.toScreen(this.points[index]);
    let grip: Point = [0, 0];
    let last: Point | undefined;
    handle.addEventListener('pointerdown', ({ pointerId, clientX, clientY }) => {
      handle.setPointerCapture(pointerId);
      this.held = true;
      grip = [place()[0] - clientX, place()[1] - clientY];
      last = undefined;
    });
    handle.addEventListener('pointermove', ({ pointerId, clientX, clientY }) => {
      if (!handle.hasPointerCapture(pointerId)) return;
      last = [clientX + grip[0], clientY + grip[1]];
      this.move(index, last, true);
    });
    handle.addEventListener('lostpointercapture', () => {
      this.held = false;
      if (last) this.move(index, last, false);
    });
    handle.addEventListener('dblclick', () => this.reshape(index, 'Insert'));
    handle.addEventListener('keydown', (event) => {
      const nudge = NUDGES[event.key];
      if (nudge) this.move(index, [place()[0] + nudge[0], place()[1] + nudge[1]], false);
      else if (event.key === 'Insert') this.reshape(index, 'Insert');
      else if (event.key === 'Delete' || event.key === 'Backspace') this.reshape(index, 'Delete');
      else return;
      event.preventDefault();
      event.stopPropagation();
    });
    return handle;
  }
}
