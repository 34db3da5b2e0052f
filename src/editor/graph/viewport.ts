import type { Point } from '../../recipe/world.ts';
import { el } from '../dom.ts';
import { clamp } from '../format.ts';
import { watchGestures } from '../stage/gestures.ts';
import type { Area, Board } from './board.ts';

const MARGIN = 12;
const [FARTHEST, NEAREST] = [0.05, 2];
/**
 * Farther out than each of these, cards have larger names and less else, as nodes.css says. Beyond the last, not even
 * those can be read, so the view goes no farther unless it is asked to.
 */
const [DETAILED, PLAIN, READABLE] = [0.8, 0.6, 0.45];

/** The window on the board. It keeps the graph in sight until the user pans or zooms. */
export class Viewport {
  readonly element: HTMLElement;
  private readonly board: Board;
  private shift: Point = [0, 0];
  private scale = 1;
  private isHeld = false;

  constructor(board: Board) {
    this.board = board;
    this.element = el('div', { class: 'viewport' }, board.element);
    watchGestures(this.element, {
      drag: (dx, dy) => this.hold([this.shift[0] + dx, this.shift[1] + dy], this.scale),
      zoom: (factor, about) => this.zoom(factor, about),
      hover: () => undefined,
      reset: () => this.fit(),
    });
  }

  /** From the window's coordinates to the board's. */
  toBoard([x, y]: Point): Point {
    const { left, top } = this.element.getBoundingClientRect();
    return [(x - left - this.shift[0]) / this.scale, (y - top - this.shift[1]) / this.scale];
  }

  zoom(factor: number, about?: Point): void {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    const [x, y] = this.toBoard(about ?? [left + width / 2, top + height / 2]);
    const scale = clamp(this.scale * factor, FARTHEST, NEAREST);
    this.hold([this.shift[0] + x * (this.scale - scale), this.shift[1] + y * (this.scale - scale)], scale);
  }

  fit(farthest = FARTHEST): void {
    if (this.board.cards.size === 0) return;
    const { left, top, right, bottom } = this.board.areaOf();
    const { clientWidth: width, clientHeight: height } = this.element;
    const room = Math.min((width - 2 * MARGIN) / (right - left), (height - 2 * MARGIN) / (bottom - top));
    const scale = clamp(room, farthest, 1);
    this.place([(width - scale * (left + right)) / 2, (height - scale * (top + bottom)) / 2], scale);
    this.isHeld = scale < READABLE;
  }

  /** Moves no more than it must to show the graph, if that is readable, and at least this node. */
  follow(name: string | undefined, isNew = false): void {
    if (this.board.cards.size === 0 || this.element.clientHeight === 0) return;
    if (isNew) this.fit(READABLE);
    // A graph that grows keeps the labels of its sockets.
    else if (!this.isHeld && !this.reveal(this.board.areaOf())) this.fit(Math.min(this.scale, PLAIN));
    if (name && this.board.cards.has(name)) this.reveal(this.board.areaOf([name]));
  }

  /** Pans an area into sight, unless it is too large. */
  private reveal({ left, top, right, bottom }: Area): boolean {
    const { scale, shift, element } = this;
    const least = [MARGIN - scale * left, MARGIN - scale * top];
    const most = [element.clientWidth - MARGIN - scale * right, element.clientHeight - MARGIN - scale * bottom];
    const fits = least[0] <= most[0] + 1 && least[1] <= most[1] + 1;
    if (fits) this.place([clamp(shift[0], least[0], most[0]), clamp(shift[1], least[1], most[1])], scale);
    return fits;
  }

  private hold(shift: Point, scale: number): void {
    this.isHeld = true;
    this.place(shift, scale);
  }

  private place(shift: Point, scale: number): void {
    [this.shift, this.scale] = [shift, scale];
    this.element.classList.toggle('far', scale < DETAILED);
    this.element.classList.toggle('farther', scale < PLAIN);
    this.board.element.style.transform = `translate(${Math.round(shift[0])}px, ${Math.round(shift[1])}px) scale(${scale})`;
  }
}
