// A formula as text, with completion, the signature of the call at the caret, and the error marked where it is.
import { messageOf, RecipeError } from '../../recipe/error.ts';
import { BUILT_IN_NAMES } from '../../recipe/formula/check.ts';
import { FUNCTIONS, findFunction, signatureOf } from '../../recipe/formula/functions.ts';
import { FormulaError, type Span } from '../../recipe/formula/parse.ts';
import { type GraphRecipe, nodeOf, valueNames } from '../../recipe/graph/nodes.ts';
import { checkProgram } from '../../recipe/graph/read.ts';
import { plainWord } from '../../recipe/spelling.ts';
import { el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { captionOf, chosenNode } from '../graph/commands.ts';
import { Options } from '../graph/options.ts';
import { editedGraph, replaceEdited } from '../state/fields.ts';

const MOST_COMPLETIONS = 6;

interface Problem {
  message: string;
  span?: Span;
}

function problemOf(graph: GraphRecipe, name: string): Problem | undefined {
  try {
    checkProgram(graph);
    return undefined;
  } catch (error) {
    const cause = error instanceof RecipeError && error.field === `nodes.${name}` && error.cause;
    return cause instanceof FormulaError ? cause : { message: messageOf(error) };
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
function completionsOf(graph: GraphRecipe, own: string, word: string): [text: string, help: string][] {
  const nodes = valueNames(graph.nodes).filter((name) => nodeOf(name) !== own);
  const all: [string, string][] = [
    ...nodes.map((name): [string, string] => [name, captionOf(graph, nodeOf(name))]),
    ...Object.keys(graph.params).map((name): [string, string] => [name, 'A parameter.']),
    ...BUILT_IN_NAMES.map((name): [string, string] => [name, 'Built in.']),
    ...[...FUNCTIONS].map(([name, { help }]): [string, string] => [`${name}(`, help]),
  ];
  // A whole name needs no finishing, and Enter must not turn `x` into something longer.
  if (all.some(([text]) => plainWord(text) === word)) return [];
  return all.filter(([text]) => plainWord(text).startsWith(word)).slice(0, MOST_COMPLETIONS);
}

export function createFormulaBox(editor: Editor): { element: HTMLElement; update(): void } {
  const problem = el('p', { id: 'formula-problem', class: 'problem', 'aria-live': 'polite' });
  const plain = { spellcheck: 'false', autocapitalize: 'off', autocomplete: 'off' };
  const box = el('textarea', { 'aria-label': 'Formula', 'aria-describedby': problem.id, rows: 1, ...plain });
  // The same text lies under the box, to give it its height and to carry the mark.
  const underlay = el('div', { 'aria-hidden': 'true' });
  const options = new Options('completions', 'Completions', box);
  const signature = el('p', { class: 'signature' });
  const sheet = el('div', { class: 'sheet' }, underlay, box);
  const element = el('div', { class: 'formula' }, sheet, options.element, problem, signature);
  /** Text that the graph cannot take, by node. It lasts for as long as that node's formula is the one it was `over`. */
  const drafts = new Map<string, { text: string; over: string }>();

  function edited(): [GraphRecipe, string] | [] {
    const [graph, name] = [editedGraph(editor), chosenNode(editor)];
    return graph && name && typeof graph.nodes[name] !== 'object' ? [graph, name] : [];
  }
  const typedInto = (graph: GraphRecipe, name: string): GraphRecipe => ({
    ...graph,
    nodes: { ...graph.nodes, [name]: box.value },
  });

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
    box.ariaInvalid = String(found !== undefined);
    explain();
  }

  /** Good text is shown at once. All that is typed until Enter, or until the focus leaves, is one step of undo. */
  function take(isTyping: boolean): void {
    const [graph, name] = edited();
    box.toggleAttribute('data-typing', isTyping);
    if (!graph || !name) return;
    const isBad = problemOf(typedInto(graph, name), name) !== undefined;
    if (isBad) drafts.set(name, { text: box.value, over: String(graph.nodes[name]) });
    else drafts.delete(name);
    replaceEdited(editor, isBad ? graph : typedInto(graph, name), isTyping);
  }

  function complete(): void {
    const [[graph, name], caret] = [edited(), box.selectionStart];
    const word = /(?<![\w.])[a-z][\w.]*$/i.exec(box.value.slice(0, caret))?.[0];
    const found = graph && name && word ? completionsOf(graph, name, plainWord(word)) : [];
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
    const [graph, name] = edited();
    element.hidden = !graph;
    if (!graph || !name) return;
    const formula = String(graph.nodes[name]);
    if (drafts.get(name)?.over !== formula) drafts.delete(name);
    const text = drafts.get(name)?.text ?? formula;
    if (box.value !== text) box.value = text;
    show(drafts.has(name) ? problemOf(typedInto(graph, name), name) : undefined);
  }
  return { element, update };
}
