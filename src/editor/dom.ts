type Child = Node | string;
type Attributes = Record<string, string | number | boolean | undefined>;

function fill<Made extends Element>(element: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  element.append(...children);
  return element;
}

/** An HTML element. Strings among the children become text, never markup. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(content: Child, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = el('button', { type: 'button', ...attributes }, content);
  element.addEventListener('click', onClick);
  return element;
}

/** A range input, named `label` for screen readers. */
export function slider(
  label: string,
  range: { min: number; max: number; step: number; value: number },
  onInput: (value: number) => void,
): HTMLInputElement {
  const element = el('input', { type: 'range', 'aria-label': label, ...range });
  element.addEventListener('input', () => onInput(element.valueAsNumber));
  return element;
}

/** A slider, and an element that has its value to so many decimals. `show` sets both, even beyond the slider's ends. */
export function numberedSlider(
  label: string,
  range: Parameters<typeof slider>[1],
  onInput: (value: number) => void,
  decimals = String(range.step).split('.')[1]?.length ?? 0,
): { input: HTMLInputElement; number: HTMLElement; show(value: number): void } {
  // A screen reader has the value from the slider. The width is that of the highest, so nothing shifts during a drag.
  const style = `min-width:${range.max.toFixed(decimals).length}ch`;
  const number = el('span', { class: 'number', style, 'aria-hidden': 'true' });
  const input = slider(label, range, (value) => {
    show(value);
    onInput(value);
  });
  function show(value: number): void {
    input.valueAsNumber = value;
    if (number.textContent !== value.toFixed(decimals)) number.textContent = value.toFixed(decimals);
  }
  show(range.value);
  return { input, number, show };
}

/** A row of buttons of which one is pressed. `options` maps each value to its caption. */
export function segmented<Value extends string>(
  label: string,
  options: Partial<Record<Value, string>>,
  chosen: Value,
  onChoose: (value: Value) => void,
): HTMLElement & { show(value: Value): void } {
  const values = Object.keys(options) as Value[];
  const show = (shown: Value): void => {
    for (const [i, value] of values.entries()) buttons[i].ariaPressed = String(value === shown);
  };
  const buttons = values.map((value) =>
    button(options[value] ?? value, () => {
      show(value);
      onChoose(value);
    }),
  );
  show(chosen);
  return Object.assign(el('div', { class: 'segmented', role: 'group', 'aria-label': label }, ...buttons), { show });
}

/**
 * The first click of a double click may put something else under the pointer: a dialog's backdrop, the panel behind a
 * preset, the next save of a list. The second click was not meant for that, and is dropped.
 */
export function guardDoubleClicks(): void {
  let first: Element | undefined;
  const guard = (event: MouseEvent): void => {
    const target = event.target as Element;
    const control = target.closest('button, label') ?? target;
    if (event.type === 'mousedown' && event.detail === 1) first = control;
    if (event.detail !== 2 || control === first) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  for (const type of ['mousedown', 'click', 'dblclick'] as const) addEventListener(type, guard, { capture: true });
}

/** The element of `index.html` with this id. */
export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}
