// A fractal as scalar code: a routine for one octave's noise, and a loop over tables of the octaves' numbers.
import type { FractalPart } from '../../../compiler/program.ts';
import { productBase } from '../../../noise/fractal.ts';
import type { Octave } from '../../../noise/octave.ts';
import { type Plan, planFractal, repeats } from '../../../noise/plan.ts';
import { choicesOf } from '../fractal.ts';
import { type Algebra, basisCode, type FractalRule, fractalRule } from '../fractal-rule.ts';
import { binary, convert } from './fold.ts';
import { constant, item, numberOf, type Scalar, type Statement, type Value, type Variable, variable } from './ir.ts';
import { type Callable, callOf, type Scalariser } from './scalariser.ts';

const number = (value: number): Value[] => [constant('double', value)];

export function coordinatesOf(dimensions: number): Variable[] {
  return [...'xyzw'.slice(0, dimensions)].map((name) => variable('double', name));
}

export class FractalLowering {
  readonly name: string;
  readonly plan: Plan;
  readonly rule: FractalRule<Value[]>;
  /** The fractal's value at a point. */
  readonly routine: Callable;
  private readonly scalariser: Scalariser;
  private readonly algebra: Algebra<Value[]>;
  /** One octave's noise, from the octave's number and the point. */
  private readonly octave: Callable;

  constructor(scalariser: Scalariser, part: FractalPart, aspect: number) {
    this.scalariser = scalariser;
    this.name = part.name;
    this.plan = planFractal(part, aspect);
    const choices = choicesOf(this.plan);
    this.algebra = {
      call: (name, ...args) => scalariser.call(name, choices, args),
      binary: (operator, [left], [right]) => [binary(operator, left, right)],
      abs: (args) => [{ kind: 'call', type: 'double', callee: 'abs', args }],
      component: (vector, axis) => [vector[axis]],
    };
    this.rule = fractalRule(this.algebra, this.plan);
    this.octave = this.defineOctave();
    this.routine = this.defineWhole();
  }

  /** Adds a loop over the octaves, whose body `build` adds. */
  eachOctave(build: (index: Value) => void): void {
    const [{ block }, { length }] = [this.scalariser, this.plan.octaves];
    const index = variable('int', 'octave');
    const body: Statement[] = block.nested(() => build(index));
    const args = [0, length].map((bound) => constant('int', bound));
    // With one octave there are no tables, so nothing reads the index.
    if (length === 1) for (const statement of body) block.add(statement);
    else block.add({ kind: 'for', variable: index, args, blocks: [body] });
  }

  /** The state after one more octave. */
  advance(state: Value[], index: Value, point: Value[]): Value[] {
    const { plan, rule, scalariser } = this;
    const noise = scalariser.block.bind(callOf(this.octave, [index, ...point]), { name: 'noise' });
    const term = rule.term(state, [noise], {
      weight: [this.column('weights', 'double', index, ({ weight }) => weight)],
      base: [this.column('bases', 'double', index, (_, at) => productBase(plan, at))],
      offset: number(plan.offset),
      gain: number(plan.gain),
      faded: (value) => value,
    });
    const next = rule.operator ? this.algebra.binary(rule.operator, state, term) : term;
    return next.map((part) => scalariser.block.bind(part, { name: 'next' }));
  }

  /** The fractal's value, from the state after the last octave. */
  result([value]: Value[]): Value {
    const { scale, bias } = this.plan;
    return binary('+', binary('*', constant('double', scale), value), constant('double', bias));
  }

  /** A number of the octave `index`: a constant if all octaves agree, and else a table's item. */
  private column(name: string, type: Scalar, index: Value, numberIn: (octave: Octave, at: number) => number): Value {
    const numbers = this.plan.octaves.map(numberIn);
    if (new Set(numbers).size === 1) return constant(type, numbers[0]);
    return item(this.scalariser.table(name, type, numbers), index);
  }

  /** A column for each of the four axes. Axes that agree share a table, whose name then has no axis in it. */
  private columns(name: string, type: Scalar, index: Value, axesOf: (octave: Octave) => ArrayLike<number>): Value[] {
    const { octaves, dimensions } = this.plan;
    const agree = octaves.every((octave) => new Set(Array.from(axesOf(octave)).slice(0, dimensions)).size === 1);
    return [...'xyzw'].map((letter, axis) =>
      this.column(agree ? name : `${name}_${letter}`, type, index, (octave) => axesOf(octave)[axis]),
    );
  }

  private latticePoint(index: Value, coordinates: Value[]): Value[] {
    const { call } = this.algebra;
    const frequency = this.columns('frequencies', 'double', index, (octave) => octave.frequency);
    const shift = this.columns('shifts', 'double', index, (octave) => octave.fraction);
    const period = this.columns('periods', 'uint', index, (octave) => octave.period);
    const cell = this.columns('cells', 'uint', index, (octave) => octave.cell);
    const position = frequency.map((cells, axis) => {
      const along = binary('+', binary('*', cells, coordinates[axis] ?? constant('double', 0)), shift[axis]);
      if (numberOf(period[axis]) === 0) return along;
      return call('withinPeriod', [along], [convert(period[axis], 'double')])[0];
    });
    const located = call('locate', position, [this.column('keys', 'uint', index, ({ key }) => key)]);
    const point = call('shifted', located, cell);
    return repeats(this.plan) ? call('tiled', point, period) : point;
  }

  private defineOctave(): Callable {
    const { scalariser, plan } = this;
    const [index, coordinates] = [variable('int', 'octave'), coordinatesOf(plan.dimensions)];
    const comments = [`// One octave of ${plan.basis} noise.`];
    const parameters = [index, ...coordinates];
    return scalariser.define({ name: `${this.name}_octave`, comments, type: 'double', parameters }, () => {
      const inputs = {
        point: this.latticePoint(index, coordinates),
        jitter: number(plan.jitter),
        direction: number(plan.direction),
        anisotropy: number(plan.anisotropy),
      };
      scalariser.block.add({ kind: 'return', args: basisCode(this.algebra, plan, inputs) });
    });
  }

  private defineWhole(): Callable {
    const { scalariser, name, rule } = this;
    const { block } = scalariser;
    const parameters = coordinatesOf(this.plan.dimensions);
    return scalariser.define({ name, comments: [], type: 'double', parameters }, () => {
      const state = rule.start.map((start) => block.declare(constant('double', start), rule));
      this.eachOctave((index) => {
        for (const [at, value] of this.advance(state, index, parameters).entries())
          if (value !== state[at]) block.add({ kind: 'assign', variable: state[at], args: [value] });
      });
      block.add({ kind: 'return', args: [this.result(state)] });
    });
  }
}
