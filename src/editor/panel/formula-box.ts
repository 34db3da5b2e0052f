// A formula as text, with completion, the signature of the call at the caret, and the error marked where it is.

import { checkProgram } from '../../compiler/check.ts';
import { messageOf, RecipeError } from '../../recipe/error.ts';
import { BUILT_IN_NAMES } from '../../recipe/formula/check.ts';
import { FUNCTIONS, findFunction, signatureOf } from '../../recipe/formula/functions.ts';
import { FormulaError, type Span } from '../../recipe/formula/parse.ts';
import { type GraphRecipe, nodeOf, valueNames } from '../../recipe/graph/nodes.ts';
import { asNumber, plainWord } from '../../recipe/spelling.ts';
import { el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { change } from '../graph/commands.ts';
import { draftOf } from '../graph/edits.ts';
import { Options } from '../graph/options.ts';
import { captionOf } from '../graph/outline.ts';
import { editedGraph, replaceEdited } from '../state/fields.ts';
import { type Path, valueAt, withValue } from '../state/store.ts';

const MAX_COMPLETIONS = 6;

interface Problem {
  message: string;
  span?: Span;
}

function judge(graph: GraphRecipe, input: string): { taken?: GraphRecipe; problem?: Problem } {
  try {
    return { taken: checkProgram(graph) as GraphRecipe };
  } catch (error) {
    const cause = error instanceof RecipeError && error.field === input && error.cause;
    return { problem: cause instanceof FormulaError ? cause : { message: messageOf(error) } };
  }
}

/** The function whose parentheses are open at the end of the text, or else the one that it starts with. */
function callAt(text: string, caret: number): string {
  const open: string[] = [];
  for (const [sign, name] of text.slice(0, caret).matchAll(/(\w*)\s*\(|\)/g)) {
    if (sign === ')') open.pop();
    else open.push(name);
  }
  return open.findLast(Boolean) ?? /^\s*(\w+)\s*\(/.exec(text)?.[1] ?? '';
}

/** What could finish a word: what to write, and what it is. */
function completionsOf(graph: GraphRecipe, input: string, word: string): [text: string, help: string][] {
  const nodes = valueNames(graph.nodes).filter((name) => `nodes.${nodeOf(name)}` !== input);
  const all: [string, string][] = [
    ...nodes.map((name): [string, string] => [name, captionOf(graph, nodeOf(name))]),
    ...Object.keys(graph.params).map((name): [string, string] => [name, 'A parameter.']),
    ...BUILT_IN_NAMES.map((name): [string, string] => [name, 'Built in.']),
    ...[...FUNCTIONS].map(([name, { help }]): [string, string] => [`${name}(`, help]),
  ];
  // A whole name needs no finishing, and Enter must not turn `x` into something longer.
  if (all.some(([text]) => plainWord(text) === word)) return [];
  return all.filter(([text]) => plainWord(text).startsWith(word)).slice(0, MAX_COMPLETIONS);
}

/**
 * Text that is being typed or that the graph cannot take, by path. It lasts for as long as the formula there is the one
 * that it was typed `over`, even if its box goes.
 */
const drafts = new Map<string, { text: string; over: string; found?: Problem }>();
let boxes = 0;

/** `inputOf` says where the formula lies in the graph, as messages do: `nodes.land`, or `material.color[1].mask`. */
export function createFormulaBox(
  editor: Editor,
  label: string,
  inputOf: () => string | undefined,
): { element: HTMLElement; update(): void } {
  const id = `formula-${++boxes}`;
  const problem = el('p', { id: `${id}-problem`, class: 'problem', 'aria-live': 'polite' });
  const plain = { spellcheck: 'false', autocapitalize: 'off', autocomplete: 'off' };
  const box = el('textarea', { 'aria-label': label, 'aria-describedby': problem.id, rows: 1, ...plain });
  // The same text lies under the box, to give it its height and to carry the mark.
  const underlay = el('div', { 'aria-hidden': 'true' });
  const options = new Options(`${id}-completions`, 'Completions', box);
  const signature = el('p', { class: 'signature' });
  const sheet = el('div', { class: 'sheet' }, underlay, box);
  const element = el('div', { class: 'formula' }, sheet, options.element, problem, signature);

  const pathOf = (input: string): Path => input.match(/\w+/g) ?? [];

  function edited(): [graph: GraphRecipe, path: string, formula: string] | [] {
    const [graph, input] = [editedGraph(editor), inputOf()];
    const formula = input && valueAt(graph, pathOf(input));
    return graph && input && ['string', 'number'].includes(typeof formula) ? [graph, input, String(formula)] : [];
  }

  /** A node keeps its text as it is. In a material, a number has a slider, and an empty box gives the default. */
  function typedInto(graph: GraphRecipe, input: string): GraphRecipe {
    const typed = input.startsWith('nodes.') ? box.value : asNumber(box.value.trim() || undefined);
    return withValue(graph, pathOf(input), typed);
  }

  function explain(): void {
    const call = callAt(box.value, box === document.activeElement ? box.selectionStart : 0);
    const definition = findFunction(call);
    signature.replaceChildren(...(definition ? [el('code', {}, signatureOf(call, definition)), definition.help] : []));
  }

  function show(found: Problem | undefined): void {
    const text = `${box.value} `;
    const { start, end } = found?.span ?? { start: 0, end: found ? text.length : 0 };
    const stop = found ? Math.max(end, start + 1) : 0;
    underlay.replaceChildren(text.slice(0, start), el('mark', {}, text.slice(start, stop)), text.slice(stop));
    problem.textContent = found?.message ?? '';
    box.ariaInvalid = found ? 'true' : null;
    explain();
  }

  /** Good text is shown at once. All that is typed until Enter, or until the focus leaves, is one step of undo. */
  function take(isTyping: boolean): void {
    const [graph, input] = edited();
    box.toggleAttribute('data-typing', isTyping);
    if (!graph || !input) return;
    const { taken = graph, problem: found } = judge(typedInto(graph, input), input);
    if (found || isTyping) drafts.set(input, { text: box.value, over: String(valueAt(taken, pathOf(input))), found });
    else drafts.delete(input);
    change(editor, (draft) => Object.assign(draft, draftOf(taken)), isTyping);
  }

  function revert(): void {
    const [graph, input] = edited();
    box.removeAttribute('data-typing');
    if (graph && input && drafts.delete(input)) replaceEdited(editor, graph);
  }

  function complete(): void {
    const [[graph, input], caret] = [edited(), box.selectionStart];
    const word = /(?<![\w.])[a-z][\w.]*$/i.exec(box.value.slice(0, caret))?.[0];
    const found = graph && input && word ? completionsOf(graph, input, plainWord(word)) : [];
    const write = (text: string): void => {
      box.setRangeText(text, caret - (word?.length ?? 0), caret, 'end');
      options.show([]);
      take(true);
    };
    options.show(found.map(([text, help]) => ({ title: text.replace('(', '(…)'), help, pick: () => write(text) })));
  }

  box.addEventListener('input', () => {
    take(true);
    complete();
  });
  box.addEventListener('keydown', (event) => {
    if (options.takeKey(event, ['Enter', 'Tab'])) return;
    if (event.key === 'Escape' && options.element.hidden) revert();
    // Any other key moves the caret, or is followed by new completions.
    options.show([]);
    if (event.key !== 'Enter' || event.shiftKey) return;
    event.preventDefault();
    take(false);
  });
  box.addEventListener('pointerdown', () => options.show([]));
  box.addEventListener('blur', () => {
    options.show([]);
    if (box.hasAttribute('data-typing')) take(false);
  });
  for (const type of ['keyup', 'click']) box.addEventListener(type, explain);

  function update(): void {
    const [, input, formula] = edited();
    element.hidden = !input;
    if (!input) return;
    if (drafts.get(input)?.over !== formula) drafts.delete(input);
    const { text = formula ?? '', found } = drafts.get(input) ?? {};
    if (box.value !== text) box.value = text;
    show(found);
  }
  return { element, update };
}
