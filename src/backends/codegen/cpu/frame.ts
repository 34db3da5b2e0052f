// Partial evaluation of one GLSL function: its statements are run on symbolic values, and what is not known until a
// point is given is left behind as scalar statements.
import type { Choices } from '../link.ts';
import type { Expression, Statement as GlslStatement, Variable as GlslVariable } from '../syntax.ts';
import type { BlockBuilder, Label } from './block.ts';
import { type Context, combine, evaluate } from './expressions.ts';
import { binary, convert } from './fold.ts';
import { constant, isSame, numberOf, type Statement, type Value, type Variable, variable } from './ir.ts';
import { pick, scalarsOf, unsupported } from './library.ts';

/** A loop with no more rounds than this is unrolled, so that its counter folds, unless it is one of a nest. */
const MAX_UNROLLED = 8;

/** One scalar of a local variable, and what it holds now. */
interface Slot {
  label: Label;
  value: Value;
}

type Kind<Name> = Extract<GlslStatement, { kind: Name }>;

export class Frame implements Context {
  readonly block: BlockBuilder;
  readonly choices: Choices;
  readonly call: Context['call'];
  /** Is given what a `return` gives, and whether that return depends on the point. */
  private readonly onReturn: (values: Value[], isConditional: boolean) => void;
  private readonly locals = new Map<string, Slot[]>();
  /** How many of the `if`s and loops that are left behind lie around the present statement. */
  private depth = 0;

  constructor({ block, choices, call }: Omit<Context, 'local'>, onReturn: Frame['onReturn']) {
    this.block = block;
    this.choices = choices;
    this.call = call;
    this.onReturn = onReturn;
  }

  local(name: string): Value[] {
    return (this.locals.get(name) as Slot[]).map(({ value }) => value);
  }

  declare({ name, type }: GlslVariable, values?: Value[], isTemporary?: boolean): void {
    const slots = scalarsOf(type, name).map((label, at) => ({
      label,
      value: values ? this.block.bind(values[at], { ...label, isTemporary }) : constant(label.type, 0),
    }));
    this.locals.set(name, slots);
  }

  /** Runs statements, and tells whether they have returned. */
  run(statements: GlslStatement[]): boolean {
    return statements.some((node) => this.statement(node));
  }

  private statement(node: GlslStatement): boolean {
    if (node.kind === 'switch') return this.run(this.choices[node.name] ? node.yes : node.no);
    if (node.kind === 'if') return this.branch(node);
    if (node.kind === 'for') return this.loop(node);
    if (node.kind === 'return') this.onReturn(evaluate(this, node.value), this.depth > 0);
    else if (node.kind === 'declare') this.declare(node.variable, node.value && evaluate(this, node.value));
    else if (node.kind === 'assign') this.assign(node.target, node.operator, evaluate(this, node.value));
    else this.assign(node.target, '+', [constant('uint', 1)]);
    return node.kind === 'return';
  }

  private slotsOf(node: Expression): Slot[] {
    if (node.kind === 'member' || node.kind === 'swizzle')
      return pick(this.slotsOf(node.value), node.value.type, node.name);
    return this.locals.get((node as Expression & { kind: 'local' }).name) as Slot[];
  }

  private assign(target: Expression, operator: string, given: Value[]): void {
    const values = operator ? combine(this, operator, target.type, evaluate(this, target), given) : given;
    for (const [at, slot] of this.slotsOf(target).entries()) slot.value = this.block.bind(values[at], slot.label);
  }

  /** Runs statements as a block of their own. Gives the block and the slots' new values, and puts the old ones back. */
  private attempt(statements: GlslStatement[]): { block: Statement[]; changes: Map<Slot, Value> } {
    const before = new Map([...this.locals.values()].flat().map((slot) => [slot, slot.value]));
    let hasReturned = false;
    this.depth++;
    const block = this.block.nested(() => (hasReturned = this.run(statements)));
    this.depth--;
    const changes = new Map<Slot, Value>();
    for (const [slot, value] of before) {
      if (!hasReturned && !isSame(slot.value, value)) changes.set(slot, slot.value);
      slot.value = value;
    }
    return { block, changes };
  }

  /** Gives a slot a variable of its own, which a nested block may assign to. */
  private makeMutable(slot: Slot): void {
    slot.value = this.block.declare(slot.value, slot.label);
  }

  /** The block, followed by the assignments that hand its changes on. */
  private committed({ block, changes }: ReturnType<Frame['attempt']>): Statement[] {
    const targets: Value[] = [...changes.keys()].map(({ value }) => value);
    const assignments = this.block.nested(() => {
      // They all happen at once, so a value that is itself assigned to is copied first.
      const values = [...changes].map(([{ label }, value]) =>
        targets.includes(value) ? this.block.declare(value, label) : value,
      );
      for (const [at, value] of values.entries())
        this.block.add({ kind: 'assign', variable: targets[at] as Variable, args: [value] });
    });
    return [...block, ...assignments];
  }

  private branch(node: Kind<'if'>): boolean {
    const [condition] = evaluate(this, node.condition);
    if (condition.kind === 'constant') return this.run(condition.value ? node.yes : node.no);
    const [yes, no] = [this.attempt(node.yes), this.attempt(node.no)];
    for (const slot of new Set([...yes.changes.keys(), ...no.changes.keys()])) this.makeMutable(slot);
    this.block.add({ kind: 'if', args: [condition], blocks: [this.committed(yes), this.committed(no)] });
    return false;
  }

  private loop({ start, condition, next, body }: Kind<'for'>): boolean {
    const countsUp = condition.kind === 'binary' && /^<=?$/.test(condition.operator) && next.kind === 'increment';
    if (!countsUp || condition.left.kind !== 'local' || start.kind !== 'declare' || !start.value)
      throw unsupported('a loop that does not count up by 1');
    const [last] = evaluate(this, condition.right);
    const end = binary('+', last, constant('uint', Number(condition.operator === '<=')));
    const args = [evaluate(this, start.value)[0], end].map((bound) => convert(bound, 'int'));
    const [from = -Infinity, to = Infinity] = args.map(numberOf);
    const isInNest = this.depth > 0 || body.some(({ kind }) => kind === 'for');
    if (to - from <= (isInNest ? 1 : MAX_UNROLLED)) {
      for (let count = from; count < to; count++) {
        this.declare(start.variable, [constant('uint', count)]);
        if (this.run(body)) return true;
      }
      return false;
    }

    const counter = variable('int', start.variable.name);
    this.locals.set(counter.name, [{ label: counter, value: convert(counter, 'uint') }]);
    // A slot is taken to keep its value until a round is seen to change it, so that axes which stay 0 still fold.
    const carried = new Set<Slot>();
    for (;;) {
      const round = this.attempt(body);
      const changed = [...round.changes.keys()].filter((slot) => !carried.has(slot));
      if (changed.length === 0) {
        this.block.add({ kind: 'for', variable: counter, args, blocks: [this.committed(round)] });
        return false;
      }
      for (const slot of changed) {
        carried.add(slot);
        this.makeMutable(slot);
      }
    }
  }
}
