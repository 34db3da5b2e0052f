// Builds a function's statements, and tidies them once they are all there.
import { flattened, type Statement, type Value, type Variable, variablesIn } from './ir.ts';

/** A temporary whose value has more parts than this keeps its own line. */
const MAX_INLINED_SIZE = 9;

export type Label = Pick<Variable, 'name' | 'axis' | 'isTemporary'>;

export class BlockBuilder {
  private statements: Statement[] = [];

  add(statement: Statement): void {
    this.statements.push(statement);
  }

  declare(value: Value, { name, axis, isTemporary }: Label): Variable {
    const variable: Variable = { kind: 'variable', type: value.type, name, axis, isTemporary };
    this.add({ kind: 'declare', variable, args: [value] });
    return variable;
  }

  /** The value as a variable or a constant, which can be read many times at no cost. */
  bind(value: Value, label: Label = { name: 't', isTemporary: true }): Value {
    return 'args' in value ? this.declare(value, label) : value;
  }

  /** The statements that `build` adds, as a block of their own. */
  nested(build: () => void): Statement[] {
    const outer = this.statements;
    this.statements = [];
    build();
    const inner = this.statements;
    this.statements = outer;
    return inner;
  }
}

function mapBlocks(statement: Statement, change: (block: Statement[]) => Statement[]): Statement {
  return 'blocks' in statement ? ({ ...statement, blocks: statement.blocks.map(change) } as Statement) : statement;
}

/** Dead code elimination: keeps what a `return` or a `store` depends on. */
function withoutDeadCode(block: Statement[]): Statement[] {
  const live = new Set<Variable>();
  function isLive(statement: Statement): boolean {
    if ('blocks' in statement) return statement.blocks.flat().some(isLive);
    return !('variable' in statement) || live.has(statement.variable);
  }
  // One pass backwards finds all but what a loop carries round.
  const backwards = flattened(block).reverse();
  for (let known = -1; known < live.size; ) {
    known = live.size;
    for (const statement of backwards)
      if (isLive(statement)) for (const variable of statement.args.flatMap(variablesIn)) live.add(variable);
  }
  const kept = (statements: Statement[]): Statement[] => statements.filter(isLive).map((each) => mapBlocks(each, kept));
  return kept(block);
}

function sizeOf(value: Value): number {
  return 'args' in value ? value.args.reduce((sum, arg) => sum + sizeOf(arg), 1) : 1;
}

/** Writes out, where it is read, a short temporary that is read once, and a variable that is only handed on by the next line. */
function withoutTemporaries(whole: Statement[]): Statement[] {
  const reads = new Map<Variable, number>();
  for (const statement of flattened(whole)) {
    for (const variable of statement.args.flatMap(variablesIn)) reads.set(variable, (reads.get(variable) ?? 0) + 1);
    if (statement.kind === 'assign') reads.set(statement.variable, Infinity);
  }
  function tidy(block: Statement[]): Statement[] {
    const movable = new Map<Value, Statement>();
    const moved = new Set<Statement>();
    function expand(value: Value): Value {
      const declaration = movable.get(value);
      if (!declaration) return 'args' in value ? { ...value, args: value.args.map(expand) } : value;
      moved.add(declaration);
      return declaration.args[0];
    }
    const result = block.map((given, at) => {
      const statement = mapBlocks({ ...given, args: given.args.map(expand) }, tidy);
      // Whatever assigns may change what a waiting value reads.
      if (statement.kind !== 'declare') movable.clear();
      else if (reads.get(statement.variable) === 1) {
        const [{ variable, args }, next] = [statement, block[at + 1]];
        const isHandedOn = (next?.kind === 'assign' || next?.kind === 'store') && next.args.includes(variable);
        if (isHandedOn || (variable.isTemporary && sizeOf(args[0]) <= MAX_INLINED_SIZE))
          movable.set(variable, statement);
      }
      return statement;
    });
    return result.filter((statement) => !moved.has(statement));
  }
  return tidy(whole);
}

export function tidied(block: Statement[]): Statement[] {
  return withoutTemporaries(withoutDeadCode(block));
}
