// A parameter's name may stand for any number of a node's recipe. The editor shows the number, and turns the parameter.
import {
  type GraphRecipe,
  type Node,
  type NodeRecipe,
  type NumberPath,
  type Parameter,
  parameterValue,
  settle,
} from '../../recipe/graph/nodes.ts';
import { valueAt, withValue } from './store.ts';

export type RecipeNode = Exclude<Node, string | number>;

/** The places in a node where a parameter stands, each with its name. */
export function bindingsOf(node: Node): [NumberPath, string][] {
  const bindings: [NumberPath, string][] = [];
  if (typeof node === 'object') settle(node, (name, path) => bindings.push([path, name]));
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

/** A graph with a changed `settledNode` in it. A number that a parameter stood for goes to that parameter. */
export function withSettledNode(graph: GraphRecipe, name: string, settled: object): GraphRecipe {
  const params = { ...graph.params };
  let node = settled;
  for (const [path, parameter] of bindingsOf(graph.nodes[name])) {
    const number = valueAt(node, path);
    // The number may have gone, or have become a list.
    if (number === undefined || typeof number === 'object') continue;
    if (number !== parameterValue(graph.params[parameter])) setParameter({ params }, parameter, number);
    node = withValue(node, path, parameter);
  }
  return { ...graph, params, nodes: { ...graph.nodes, [name]: node as Node } };
}
