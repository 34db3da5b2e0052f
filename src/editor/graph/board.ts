// The cards and the wires between them, kept in step with the graph.
import { wrap } from 'comlink';
import { type GraphRecipe, nodeOf } from '../../recipe/graph/nodes.ts';
import type { Point } from '../../recipe/world.ts';
import { el, svg } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { report } from '../notify.ts';
import { viewedNode } from '../state/fields.ts';
import { Signal } from '../state/signal.ts';
import { latest } from '../work/latest.ts';
import { CARD_WIDTH, type Card, createCard, markCard, type Outline, outlinesOf } from './card.ts';
import { chosenNode } from './commands.ts';
import type { Arrangement, arrange, Box } from './layout.ts';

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
  return { name, width: CARD_WIDTH, height, inputs: sockets.flatMap(({ source }) => (source ? nodeOf(source) : [])) };
}

export class Board {
  readonly cards = new Map<string, Card>();
  readonly wires = svg('svg', { class: 'wires', 'aria-hidden': 'true' });
  /** Is false from a change of structure until the cards are in their places. */
  readonly isSettled = new Signal(false);
  private readonly list = el('ul');
  readonly element = el('div', { class: 'board' }, this.wires, this.list);
  private readonly editor: Editor;
  private readonly arrange = wrap<typeof arrange>(
    new Worker(new URL('./layout-worker.ts', import.meta.url), { type: 'module' }),
  );
  private arrangement: Arrangement = { corners: new Map(), lanes: new Map() };
  private graph: GraphRecipe | undefined;
  private structure = '';

  private readonly rebuild = latest<Outline[]>(async (outlines, isStale) => {
    const arrangement = await this.arrange(outlines.map(boxOf), this.arrangement.corners);
    if (isStale()) return;
    this.arrangement = arrangement;
    this.placeCards(outlines);
    this.drawWires();
    this.mark();
    this.isSettled.set(true);
  }, report);

  constructor(editor: Editor) {
    this.editor = editor;
  }

  show(graph: GraphRecipe): void {
    this.graph = graph;
    const outlines = outlinesOf(graph);
    const structure = JSON.stringify(outlines);
    this.mark();
    if (structure === this.structure) return;
    this.structure = structure;
    this.isSettled.set(false);
    this.rebuild(outlines);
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

  cornerOf(name: string): Point {
    return this.arrangement.corners.get(name) ?? [0, 0];
  }

  private mark(): void {
    if (!this.graph) return;
    const [chosen, output] = [chosenNode(this.editor), nodeOf(this.graph.output)];
    const shown = nodeOf(viewedNode(this.editor) ?? output);
    for (const [name, card] of this.cards) {
      const stop = name === (chosen ?? output);
      markCard(card, { chosen: name === chosen, output: name === output, shown: name === shown, stop });
    }
    for (const wire of this.wires.querySelectorAll<SVGElement>('.wire'))
      wire.classList.toggle('near', chosen !== undefined && [wire.dataset.from, wire.dataset.node].includes(chosen));
  }

  /** A card that has not changed stays the same element, so it keeps the focus, and glides to its place. */
  private placeCards(outlines: Outline[]): void {
    const old = new Map(this.cards);
    this.cards.clear();
    for (const outline of outlines) {
      const kept = old.get(outline.name);
      const isSame = kept && JSON.stringify(kept.outline) === JSON.stringify(outline);
      const card = isSame ? kept : createCard(this.editor, outline, kept?.picture);
      const [x, y] = this.cornerOf(outline.name);
      card.element.style.translate = `${x}px ${y}px`;
      this.cards.set(outline.name, card);
    }
    for (const [name, card] of old) if (this.cards.get(name) !== card) card.element.remove();
    for (const [i, { element }] of [...this.cards.values()].entries())
      if (this.list.children[i] !== element) this.list.insertBefore(element, this.list.children[i] ?? null);
  }

  private drawWires(): void {
    const wires = [...this.cards].flatMap(([node, { outline }]) =>
      outline.sockets.flatMap(({ slot, source, y }) => {
        if (!source) return [];
        const from = nodeOf(source);
        const port = this.cards.get(from)?.outline.ports.find(({ value }) => value === source);
        const [start, end] = [this.cornerOf(from), this.cornerOf(node)];
        const lanes = (this.arrangement.lanes.get(`${from} ${node}`) ?? []).flatMap(([x, level]): Point[] => [
          [x - CARD_WIDTH / 2, level],
          [x + CARD_WIDTH / 2, level],
        ]);
        const d = wirePath([[start[0] + CARD_WIDTH, start[1] + (port?.y ?? 0)], ...lanes, [end[0], end[1] + y]]);
        const attributes = { class: 'wire', 'data-from': from, 'data-node': node, 'data-slot': slot };
        // The first path is wide and unseen, for the pointer.
        return svg('g', attributes, svg('path', { d }), svg('path', { d }));
      }),
    );
    this.wires.replaceChildren(...wires);
  }
}
