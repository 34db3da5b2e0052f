import { el } from '../dom.ts';

export interface Choice {
  title: string;
  help: string;
  /** A heading, shared with its neighbours. */
  group?: string;
  pick(): void;
}

/** A list to pick from while the focus stays in a text box, whose arrow keys move through it. */
export class Options {
  readonly element: HTMLElement;
  private readonly box: HTMLElement;
  private choices: Choice[] = [];
  private rows: HTMLElement[] = [];
  private at = 0;

  constructor(id: string, label: string, box: HTMLElement) {
    this.element = el('div', { id, class: 'options', role: 'listbox', 'aria-label': label, hidden: true });
    this.element.addEventListener('mousedown', (event) => event.preventDefault());
    this.box = box;
    box.setAttribute('aria-controls', id);
    box.ariaAutoComplete = 'list';
  }

  show(choices: Choice[]): void {
    this.choices = choices;
    this.rows = choices.map(({ title, help, group, pick }, i) => {
      const heading = group === choices[i - 1]?.group ? undefined : group;
      const attributes = { id: `${this.element.id}-${i}`, role: 'option', 'data-heading': heading };
      const row = el('div', attributes, el('b', {}, title), el('span', {}, help));
      row.addEventListener('click', pick);
      return row;
    });
    this.element.replaceChildren(...this.rows);
    this.element.hidden = choices.length === 0;
    this.element.scrollTop = 0;
    this.mark(0);
  }

  /** Tells whether the list had a use for the key. */
  takeKey(event: KeyboardEvent, picking = ['Enter']): boolean {
    const { length } = this.choices;
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (length === 0 || event.isComposing || !(by || picking.includes(event.key))) return false;
    event.preventDefault();
    if (by) this.mark((this.at + by + length) % length)?.scrollIntoView({ block: 'nearest' });
    else this.choices[this.at].pick();
    return true;
  }

  private mark(at: number): HTMLElement | undefined {
    this.rows[this.at]?.removeAttribute('aria-selected');
    this.at = at;
    const row = this.rows[at];
    row?.setAttribute('aria-selected', 'true');
    if (row) this.box.setAttribute('aria-activedescendant', row.id);
    else this.box.removeAttribute('aria-activedescendant');
    return row;
  }
}
