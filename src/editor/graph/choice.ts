// Which cards are chosen, which node is looked at, and which graph has been entered.
import type { Editor } from '../editor.ts';
import { editedGraph, enteredNames, viewedNode } from '../state/fields.ts';
import { cardsOf, isNodeCard } from './cards.ts';

/** Those of the chosen cards that the graph has. */
export function chosenCards(editor: Editor): string[] {
  const [graph, chosen] = [editedGraph(editor), editor.chosen.value];
  const cards = graph && chosen.length > 0 ? cardsOf(graph) : [];
  return chosen.filter((card) => cards.includes(card));
}

/** The card that the panel edits, if just one is chosen. */
export function chosenCard(editor: Editor): string | undefined {
  const cards = chosenCards(editor);
  return cards.length === 1 ? cards[0] : undefined;
}

/** The node that the panel edits. */
export function chosenNode(editor: Editor): string | undefined {
  const card = chosenCard(editor);
  return card && isNodeCard(card) ? card : undefined;
}

/** Adds a card to those that are chosen, or lets go of it. */
export function toggleChosen(editor: Editor, card: string): void {
  const cards = chosenCards(editor);
  editor.chosen.set(cards.includes(card) ? cards.filter((other) => other !== card) : [...cards, card]);
}

/** Shows a node or a mask in the preview, or the output again if it is the one shown. */
export function toggleLook(editor: Editor, name: string): void {
  editor.viewed.set(name === editor.viewed.value || name === editedGraph(editor)?.output ? undefined : name);
}

export function isInnerGraph(editor: Editor, name: string): boolean {
  const node = editedGraph(editor)?.nodes[name];
  return typeof node === 'object' && node.kind === 'graph';
}

/** Goes on to edit the graph that is the node `name`, if it is one. */
export function enter(editor: Editor, name: string): void {
  if (isInnerGraph(editor, name)) editor.entered.set([...enteredNames(editor), name]);
}

/** Goes back out to the graph at this depth, and chooses the node that leads to where it was. */
export function leave(editor: Editor, depth = enteredNames(editor).length - 1): void {
  const names = enteredNames(editor);
  if (!names[depth]) return;
  editor.entered.set(names.slice(0, depth));
  editor.chosen.set([names[depth]]);
}

/** Is the same for as long as one graph is being edited. */
export function graphIdentity(editor: Editor): string {
  return JSON.stringify([editor.channel.value, editor.store.value.name, enteredNames(editor)]);
}

/** Lets go of what is chosen, looked at or entered when it is gone, or another recipe has been opened. */
export function watchChoices(editor: Editor): void {
  const { store, channel, entered, chosen, viewed } = editor;
  const recipeIdentity = (): string => JSON.stringify([channel.value, store.value.name]);
  let [lastRecipe, lastGraph] = [recipeIdentity(), graphIdentity(editor)];
  function update(): void {
    const names = recipeIdentity() === lastRecipe ? enteredNames(editor) : [];
    lastRecipe = recipeIdentity();
    if (names.length < entered.value.length) entered.set(names);
    const isOther = graphIdentity(editor) !== lastGraph;
    lastGraph = graphIdentity(editor);
    const cards = isOther ? [] : chosenCards(editor);
    if (cards.length < chosen.value.length) chosen.set(cards);
    if (viewed.value && (isOther || !viewedNode(editor))) viewed.set(undefined);
  }
  for (const signal of [store, channel, entered]) signal.watch(update);
}
