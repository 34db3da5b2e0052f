// A parameter, or a formula of parameters, may stand for any number of a node's recipe. The editor shows the number.
import {
  type GraphRecipe,
  NODE_PROPERTIES,
  type Node,
  type NodeRecipe,
  type NumberPath,
  type Parameter,
  parameterValue,
  replaceFormulas,
  settle,
} from '../../recipe/graph/nodes.ts';
import { asNumber } from '../../recipe/spelling.ts';
import { valueAt, withValue } from './store.ts';

export type RecipeNode = Exclude<Node, string | number>;

/** The places in a node where a parameter or a formula stands, each with its text. */
export function bindingsOf(node: Node): [NumberPath, string][] {
  const bindings: [NumberPath, string][] = [];
  if (typeof node === 'object')
    replaceFormulas(node, NODE_PROPERTIES[node.kind], (text, path) => bindings.push([path, text]));
  return bindings;
}

/** A node's recipe with numbers in place of parameters. A formula has no recipe. */
export function settledNode({ nodes, params }: GraphRecipe, name: string): NodeRecipe | undefined {
  const node = Object.hasOwn(nodes, name) && nodes[name];
  return typeof node === 'object' ? settle(node, (word) => parameterValue(params[word])) : undefined;
}

/** The value may be text as it was typed, which the reader then judges. */
export function setParameter({ params }: Pick<GraphRecipe, 'params'>, name: string, value: unknown): void {
  const old = params[name];
  params[name] = (typeof old === 'number' ? (value ?? '') : { ...old, value }) as Parameter;
}

/**
 * A graph with a changed `settledNode` in it. A number that a parameter stood for goes to that parameter. A formula
 * stays for as long as its number does.
 */
export function withSettledNode(graph: GraphRecipe, name: string, settled: object): GraphRecipe {
  const [params, before] = [{ ...graph.params }, settledNode(graph, name)];
  let node = settled;
  for (const [path, text] of bindingsOf(graph.nodes[name])) {
    // The number may have gone, or have become a list or another formula.
    const number = asNumber(valueAt(node, path));
    if (typeof number !== 'number') continue;
    if (number !== valueAt(before, path)) {
      if (!Object.hasOwn(params, text)) continue;
      setParameter({ params }, text, number);
    }
    node = withValue(node, path, text);
  }
  return { ...graph, params, nodes: { ...graph.nodes, [name]: node as Node } };
}
