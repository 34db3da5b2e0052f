// Turns the library's functions into scalar routines, or inlines those that cannot be one.
import type { Choices } from '../link.ts';
import type { Declaration } from '../syntax.ts';
import { isBuiltInType, sizeOf } from '../types.ts';
import { BlockBuilder, tidied } from './block.ts';
import { convert } from './fold.ts';
import { Frame } from './frame.ts';
import { flattened, type Routine, type Scalar, type Table, type Value, type Variable, variablesIn } from './ir.ts';
import { declarationOf, scalarsOf, unsupported } from './library.ts';

type GlslFunction = Extract<Declaration, { kind: 'function' }>;

/** A routine, and which of the arguments that it was defined with it takes. */
export interface Callable {
  routine: Routine;
  taken: number[];
}

export function callOf({ routine, taken }: Callable, args: Value[]): Value {
  return { kind: 'call', type: routine.type, callee: routine, args: taken.map((at) => args[at]) };
}

export class Scalariser {
  readonly block = new BlockBuilder();
  /** By their code, so that the same code is there once. */
  private readonly routines = new Map<string, Routine>();
  private readonly tables = new Map<string, Table>();
  /** For a function under some choices, the routine of each component of its result. */
  private readonly components = new Map<string, Callable[] | undefined>();
  private readonly ids = new Map<unknown, number>();

  table(name: string, type: Scalar, numbers: number[]): Table {
    const key = `${type} ${numbers}`;
    const table = this.tables.get(key) ?? { kind: 'table', type, name, numbers };
    this.tables.set(key, table);
    return table;
  }

  /** A routine of the statements that `build` adds, less what they do not need of themselves and of the parameters. */
  define({ parameters, ...head }: Omit<Routine, 'body'>, build: () => void): Callable {
    const body = tidied(this.block.nested(build));
    const read = new Set(flattened(body).flatMap(({ args }) => args.flatMap(variablesIn)));
    // In a routine for one component of vectors, the names need not say which.
    if (new Set([...read].flatMap(({ axis }) => axis ?? [])).size === 1) for (const each of read) each.axis = undefined;
    const taken = [...parameters.keys()].filter((at) => read.has(parameters[at]));
    const made = { ...head, parameters: taken.map((at) => parameters[at]), body };
    const key = this.keyOf(made);
    const routine = this.routines.get(key) ?? made;
    this.routines.set(key, routine);
    return { routine, taken };
  }

  /** The components of the result of one of the library's functions. */
  call(name: string, choices: Choices, args: Value[][]): Value[] {
    const node = declarationOf(name, 'function', 'slot');
    if (name === 'nativeInt') return [convert(convert(args[0][0], 'int'), 'uint')];
    if (node.kind === 'slot')
      return [{ kind: 'call', type: 'double', callee: name.replace('native', '').toLowerCase(), args: args.flat() }];
    // A one-line function of a whole constant, such as a rotation, is shorter than its call once that has folded.
    const folds = node.body.length === 1 && args.some(([first]) => first.kind === 'constant' && first.type === 'uint');
    const components = folds && sizeOf(node.type) > 1 ? undefined : this.componentsOf(name, node, choices);
    if (components) {
      const scalars = args.flatMap((arg) => (components.length > 1 ? arg.map((part) => this.block.bind(part)) : arg));
      return components.map((component) => callOf(component, scalars));
    }
    let result: Value[] = [];
    this.run(node, choices, args, (values, isConditional) => {
      if (isConditional) throw unsupported(`the early return of a vector or a struct from ${name}`);
      result = values;
    });
    return result;
  }

  private run(node: GlslFunction, choices: Choices, args: Value[][], onReturn: ConstructorParameters<typeof Frame>[1]) {
    const call = (name: string, given: Value[][]): Value[] => this.call(name, choices, given);
    const frame = new Frame({ block: this.block, choices, call }, onReturn);
    for (const [at, parameter] of node.parameters.entries()) frame.declare(parameter, args[at], true);
    frame.run(node.body);
  }

  /** Undefined unless one routine gives every component, since several would each repeat the work that they share. */
  private componentsOf(name: string, node: GlslFunction, choices: Choices): Callable[] | undefined {
    if (!isBuiltInType(node.type)) return undefined;
    const key = `${name} ${JSON.stringify(choices)}`;
    if (this.components.has(key)) return this.components.get(key);
    const components = scalarsOf(node.type, name).map(({ type }, at) => {
      const args = node.parameters.map((parameter) => scalarsOf(parameter.type, parameter.name));
      return this.define({ name, comments: node.comments, type, parameters: args.flat() }, () =>
        this.run(node, choices, args, (values) => this.block.add({ kind: 'return', args: [values[at]] })),
      );
    });
    const isOne = components.every(({ routine }) => routine === components[0].routine);
    this.components.set(key, isOne ? components : undefined);
    return this.components.get(key);
  }

  /** A text that two routines share only if they have the same name and do the same. */
  private keyOf({ name, parameters, body }: Routine): string {
    const locals = new Map<Variable, number>();
    const idOf = <Key>(ids: Map<Key, number>, key: Key) => ids.get(key) ?? ids.set(key, ids.size).size - 1;
    return JSON.stringify([name, parameters, body], (property, value) => {
      if (value?.kind === 'variable') return `${value.type} ${idOf(locals, value)}`;
      if (property === 'callee' || property === 'array') return idOf(this.ids, value);
      return typeof value === 'number' ? String(value) : value;
    });
  }
}
