// The cards and the wires between them, kept in step with the graph.
import { type GraphRecipe, nodeOf } from '../../recipe/graph/nodes.ts';
import type { Point } from '../../recipe/world.ts';
import { LruCache } from '../../util/lru-cache.ts';
import { el, svg } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { viewedNode } from '../state/fields.ts';
import { type Card, createCard, markCard } from './card.ts';
import { isNodeCard, MATERIAL } from './cards.ts';
import { chosenCards, graphIdentity } from './choice.ts';
import { arrange, type Box, CARD_WIDTH, type Corners, createRouter } from './layout.ts';
import { captionOf, type Outline, outlinesOf } from './outline.ts';

/** The cards in all the layouts that are kept for undo to return to. */
const CACHED_CORNERS = 20_000;

export interface Area {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A curve that is level at each of its points. */
export function wirePath([first, ...others]: Point[]): string {
  const bends = others.map(([x, y], i) => {
    const [fromX, fromY] = others[i - 1] ?? first;
    const reach = Math.abs(x - fromX) / 2;
    return `C${fromX + reach} ${fromY} ${x - reach} ${y} ${x} ${y}`;
  });
  return `M${first.join(' ')}${bends.join('')}`;
}

function boxOf({ name, height, sockets }: Outline): Box {
  const inputs = sockets.flatMap(({ wires }) => wires.map(({ source }) => nodeOf(source)));
  return { name, height, inputs, tier: isNodeCard(name) ? undefined : name === MATERIAL ? 2 : 1 };
}

export class Board {
  readonly cards = new Map<string, Card>();
  readonly wires = svg('svg', { class: 'wires', 'aria-hidden': 'true' });
  private readonly list = el('ul');
  readonly element = el('div', { class: 'board' }, this.wires, this.list);
  private readonly editor: Editor;
  private readonly layouts = new LruCache<Corners>(CACHED_CORNERS, ({ size }) => size);
  private corners: Corners = new Map();
  private identity = '';
  private structure = '';

  constructor(editor: Editor) {
    this.editor = editor;
  }

  /** Tells whether that changed the cards, and whether they are those of another graph. */
  show(graph: GraphRecipe): 'same' | 'edited' | 'new' {
    const [outlines, identity] = [outlinesOf(graph), graphIdentity(this.editor)];
    const structure = JSON.stringify([identity, outlines]);
    if (structure === this.structure) {
      this.mark(graph);
      return 'same';
    }
    const boxes = outlines.map(boxOf);
    const before = this.cornersFor(
      boxes.map(({ name }) => name),
      identity,
    );
    [this.structure, this.identity] = [structure, identity];
    this.corners = this.layouts.get(JSON.stringify([identity, boxes]), () => arrange(boxes, before));
    this.placeCards(outlines);
    this.drawWires(createRouter(boxes, this.corners));
    this.mark(graph);
    return before.size > 0 ? 'edited' : 'new';
  }

  /** The area that these cards take up. */
  areaOf(names = [...this.cards.keys()]): Area {
    const corners = names.map((name) => this.cornerOf(name));
    const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
    const bottoms = names.map((name, i) => ys[i] + (this.cards.get(name)?.outline.height ?? 0));
    return {
      left: Math.min(...xs),
      top: Math.min(...ys),
      right: Math.max(...xs) + CARD_WIDTH,
      bottom: Math.max(...bottoms),
    };
  }

  private cornerOf(name: string): Point {
    return this.corners.get(name) ?? [0, 0];
  }

  /** Where these cards are now, a renamed one too. Those of another graph have no places yet. */
  private cornersFor(names: string[], identity: string): Corners {
    const old = [...this.cards.keys()];
    const renamed = old.filter((name, i) => name !== names[i]);
    if (old.length === names.length && renamed.length <= Number(identity === this.identity))
      return new Map(old.map((name, i) => [names[i], this.cornerOf(name)]));
    const kept = names.filter((name) => isNodeCard(name) && this.cards.has(name));
    const isRelated = 2 * kept.length >= Math.min(...[old, names].map((each) => each.filter(isNodeCard).length));
    return identity === this.identity && isRelated ? this.corners : new Map();
  }

  private mark(graph: GraphRecipe): void {
    const [chosen, output] = [chosenCards(this.editor), nodeOf(graph.output)];
    const shown = nodeOf(viewedNode(this.editor) ?? output);
    const stop = chosen.at(-1) ?? (this.cards.has(output) ? output : MATERIAL);
    for (const [name, card] of this.cards) {
      markCard(card, {
        chosen: chosen.includes(name),
        output: name === output,
        shown: name === shown,
        stop: name === stop,
        tooltip: isNodeCard(name) ? `${name}: ${captionOf(graph, name)}` : card.outline.title,
      });
    }
    this.wires.classList.toggle('dimmed', chosen.length > 0);
    for (const wire of this.wires.querySelectorAll<SVGElement>('.wire'))
      wire.classList.toggle(
        'near',
        [wire.dataset.from, wire.dataset.card].some((end) => chosen.includes(end as string)),
      );
  }

  /** A card that has not changed stays the same element, so it keeps the focus, and glides to its place. */
  private placeCards(outlines: Outline[]): void {
    const old = new Map(this.cards);
    this.cards.clear();
    for (const outline of outlines) {
      const kept = old.get(outline.name);
      const isSame = kept && JSON.stringify(kept.outline) === JSON.stringify(outline);
      const card = isSame ? kept : createCard(this.editor, outline, kept?.thumbnail);
      const [x, y] = this.cornerOf(outline.name);
      card.element.style.translate = `${x}px ${y}px`;
      this.cards.set(outline.name, card);
    }
    for (const [name, card] of old) if (this.cards.get(name) !== card) card.element.remove();
    for (const [i, { element }] of [...this.cards.values()].entries())
      if (this.list.children[i] !== element) this.list.insertBefore(element, this.list.children[i] ?? null);
  }

  private drawWires(route: (from: Point, to: Point) => Point[]): void {
    const wires = [...this.cards].flatMap(([card, { outline }]) =>
      outline.sockets.flatMap(({ wires, y }) =>
        wires.flatMap(({ slot, source }) => {
          const from = nodeOf(source);
          const port = this.cards.get(from)?.outline.ports.find(({ value }) => value === source);
          if (!port) return [];
          const [start, end] = [this.cornerOf(from), this.cornerOf(card)];
          const d = wirePath(route([start[0] + CARD_WIDTH, start[1] + port.y], [end[0], end[1] + y]));
          const kind = !isNodeCard(from) ? 'fixed' : isNodeCard(card) ? '' : 'to-material';
          const attributes = { class: `wire ${kind}`, 'data-from': from, 'data-card': card, 'data-slot': slot };
          // The first path is wide and unseen, for the pointer.
          return svg('g', attributes, svg('path', { d }), svg('path', { d }));
        }),
      ),
    );
    this.wires.replaceChildren(...wires);
  }
}
