import type REGL from 'regl';
import type { Recipe } from '../../recipe/schema.ts';
import type { Point } from '../../recipe/world.ts';
import type { Camera } from './camera.ts';

/** What the editor lends a view. The three elements are the view's own, and are emptied when it goes. */
export interface ViewHost {
  regl: REGL.Regl;
  /** The editor pans and zooms it, and redraws. The view says with `camera.frame` what there is to see. */
  camera: Camera;
  /** Covers the canvas, in the camera's screen coordinates. Only buttons and `.handle`s in it take the pointer. */
  overlay: HTMLElement;
  /** A row under the picture, for buttons and a scrubber: see `button` and `slider` in `dom.ts`. */
  toolbar: HTMLElement;
  /** A block at the top of the panel, about 280 pixels wide, for plots and a `<dl class="figures">`. */
  instruments: HTMLElement;
  /**
   * Changes properties of the recipe; `undefined` removes one. A bad value becomes a message.
   * Pass `dragging` until the last change of a gesture, and the whole gesture is one undo step.
   */
  edit(properties: Record<string, unknown>, dragging?: boolean): void;
  /** Asks for one call of `draw`. Nothing is drawn otherwise. */
  redraw(): void;
  /** Shows how far the picture has come, from 0 to 1. Call it with 1 when the picture is final, or has failed. */
  progress(fraction: number): void;
  notify(message: string): void;
}

/** One way to look at a recipe. After a lost GPU context the editor destroys it and makes another. */
export interface View<Shown extends Recipe = Recipe> {
  /** Called at once, and whenever the recipe changes or a drag ends. A `draw` follows. */
  update(recipe: Shown, dragging: boolean): void;
  /** Whether a `draw` would show nothing new until the view asks for one, so that an edit can skip it. */
  isWaiting?(): boolean;
  /**
   * Draws over the cleared canvas, whose viewport is set. `camera.matrix()` leads to clip space.
   * Gives false while it has no picture yet.
   */
  draw(): boolean;
  /** A few words on what lies under the cursor, which is given in world coordinates. */
  describe?(point: Point): string | undefined;
  /** Takes over from the camera's panning, for a view that turns instead. In CSS pixels. */
  drag?(dx: number, dy: number): void;
  /** Undoes what `drag` has done, when the picture is fitted to the window. */
  reset?(): void;
  /** The space bar: plays or pauses. */
  toggle?(): void;
  /** The particles on the screen, while a tree's growth is held short of the recipe's. */
  pausedAt?(): number | undefined;
  /** Frees its GPU resources and ends its workers. */
  destroy(): void;
}

export type ViewFactory<Shown extends Recipe = Recipe> = (host: ViewHost) => View<Shown>;
