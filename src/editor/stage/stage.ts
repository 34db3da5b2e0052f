import type REGL from 'regl';
import type { Point } from '../../recipe/world.ts';
import { byId, el } from '../dom.ts';
import { notify } from '../notify.ts';
import { Signal } from '../state/signal.ts';
import type { Store } from '../state/store.ts';
import { Camera } from './camera.ts';
import { watchGestures } from './gestures.ts';
import { createRegl } from './regl.ts';
import type { View, ViewFactory, ViewHost } from './view.ts';

/** `--ground` of the style sheet. */
const GROUND: REGL.Vec4 = [14 / 255, 15 / 255, 17 / 255, 1];
const VIEW_PARTS = ['overlay', 'toolbar', 'instruments'];
const CONTEXT_LOST =
  'The browser has taken the GPU from this page. The picture should come back by itself. If it does not, reload: ' +
  'your work is kept.';

/** The canvas and the view on it. It draws a frame only when asked to. */
export class Stage {
  view: View | undefined;
  /** Set once, when the page's first picture has been drawn. */
  readonly hasPicture = new Signal(false);
  private readonly camera = new Camera();
  private readonly canvas = byId<HTMLCanvasElement>('picture');
  private readonly gl: WebGL2RenderingContext;
  private readonly store: Store;
  private regl: REGL.Regl;
  private factory: ViewFactory | undefined;
  private cursor: Point | undefined;
  private frame = 0;
  private fraction = 0;
  /** Of the canvas, in device pixels. */
  private longestSide = Infinity;

  constructor(gl: WebGL2RenderingContext, store: Store) {
    this.gl = gl;
    this.store = store;
    const notice = el('p', { class: 'notice', role: 'alert' }, CONTEXT_LOST);
    // Before regl's own listeners, which would bring back textures that are empty.
    this.canvas.addEventListener('webglcontextlost', (event) => {
      event.preventDefault();
      this.close();
      this.regl.destroy();
      byId('stage').append(notice);
    });
    this.canvas.addEventListener('webglcontextrestored', () => {
      notice.remove();
      this.regl = createRegl(gl);
      this.show(this.factory);
    });
    this.regl = createRegl(gl);

    watchGestures(this.canvas, {
      drag: (dx, dy) => {
        if (this.view?.drag) this.view.drag(dx, dy);
        else this.camera.pan(dx, dy);
        this.redraw();
      },
      zoom: (factor, about) => this.zoom(factor, about),
      hover: (point) => {
        this.cursor = point;
        this.describe();
      },
      reset: () => this.fit(),
    });
    new ResizeObserver(() => this.redraw()).observe(byId('stage'));
    this.watchDensity();
  }

  /**
   * Shows the store's recipe in the view that `factory` makes, which is kept for as long as the factory is the same.
   * With none, the stage is empty.
   */
  show(factory: ViewFactory | undefined): void {
    if (factory !== this.factory) {
      this.close();
      this.camera.reset();
      this.factory = factory;
      this.redraw();
    }
    if (!factory || this.gl.isContextLost()) return;
    // Measuring makes the browser lay out the page, so a view that is already there leaves it to the next frame.
    if (!this.view) this.measure();
    this.view ??= factory(this.host());
    this.view.update(this.store.value, this.store.dragging);
    if (!this.view.isWaiting?.()) this.redraw();
  }

  /** Brings the view up to date with something other than the recipe. */
  refresh(): void {
    this.show(this.factory);
  }

  zoom(factor: number, about?: Point): void {
    this.camera.zoomBy(factor, about);
    this.redraw();
  }

  fit(): void {
    this.camera.reset();
    this.view?.reset?.();
    this.redraw();
  }

  private host(): ViewHost {
    const [overlay, toolbar, instruments] = VIEW_PARTS.map((id) => byId(id));
    return {
      regl: this.regl,
      camera: this.camera,
      overlay,
      toolbar,
      instruments,
      notify,
      edit: (properties, dragging) => this.store.edit([], properties, dragging),
      redraw: () => this.redraw(),
      progress: (fraction) => {
        this.fraction = fraction;
        this.showProgress();
      },
    };
  }

  private close(): void {
    this.view?.destroy();
    this.view = undefined;
    this.fraction = 1;
    for (const id of [...VIEW_PARTS, 'timing', 'readout']) byId(id).replaceChildren();
    this.showProgress();
  }

  private redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      if (this.gl.isContextLost()) return;
      this.measure();
      this.regl.poll();
      this.regl.clear({ color: GROUND, depth: 1 });
      this.showProgress();
      if (this.view?.draw() && !this.hasPicture.value) this.hasPicture.set(true);
      this.describe();
    });
    this.showProgress();
  }

  private measure(): void {
    const { camera, canvas } = this;
    camera.width = canvas.clientWidth || 1;
    camera.height = canvas.clientHeight || 1;
    camera.pixelRatio = Math.min(devicePixelRatio, this.longestSide / Math.max(camera.width, camera.height));
    camera.stage = byId('stage').getBoundingClientRect();
    const [width, height] = [camera.width, camera.height].map((side) => Math.round(side * camera.pixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    // A browser that cannot give a buffer of this size gives a smaller one, of any shape, and says nothing.
    const granted = Math.min(this.gl.drawingBufferWidth / width, this.gl.drawingBufferHeight / height);
    if (!(granted > 0 && granted < 1)) return;
    this.longestSide = Math.floor(granted * Math.max(width, height));
    this.measure();
  }

  /** A window that moves to another screen keeps its size. */
  private watchDensity(): void {
    const changed = (): void => {
      this.redraw();
      this.watchDensity();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, { once: true });
  }

  private describe(): void {
    const text = this.cursor && this.view?.describe?.(this.camera.toWorld(this.cursor));
    byId('readout').textContent = text ?? '';
  }

  private showProgress(): void {
    this.canvas.setAttribute('aria-busy', String(this.fraction < 1 || this.frame !== 0 || !this.view));
    // In tenths, since each step makes a weak GPU compose the whole page again.
    byId('status').style.setProperty('--done', this.fraction.toFixed(1));
    byId('status').classList.toggle('working', this.fraction < 1);
  }
}
