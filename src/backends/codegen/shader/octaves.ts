// An exported fractal's octaves: written out with their numbers, or as a loop over constant tables.
import { productBase } from '../../../noise/fractal.ts';
import { type Plan, repeats } from '../../../noise/plan.ts';
import { cellsPerUnit, choicesOf, fractalCode } from '../fractal.ts';
import type { Linker } from '../link.ts';
import { floatLiteral, literal } from '../literals.ts';
import { loopCode } from '../steps.ts';
import { type TypeName, vectorOf } from '../types.ts';

type Column<Row> = (name: string, type: TypeName, valueIn: (row: Row) => number | number[]) => string;

/** Reads a value of the row that the variable `index` picks: a literal if all rows agree, and else a table's item. */
function columnsOf<Row>(linker: Linker, rows: Row[], index: string): Column<Row> {
  return (name, type, valueIn) => {
    const values = rows.map((row) => [valueIn(row)].flat());
    const texts = values.map((numbers) => literal(linker.dialect, type, numbers));
    if (new Set(texts).size === 1) return texts[0];
    return `${linker.defineTable(name, type, values.flat())}[${linker.naming.local(index)}]`;
  };
}

function octavesOf(plan: Plan) {
  const used = (axes: ArrayLike<number>): number[] => Array.from(axes).slice(0, plan.dimensions);
  return plan.octaves.map((octave, index) => {
    // A shift of a cell or so, as a warp has, costs no precision as part of the fraction, and then needs no table.
    const isNear = octave.cell.every((cells) => Math.abs(cells) < 2);
    return {
      ...octave,
      plan,
      frequency: used(cellsPerUnit(octave)),
      fraction: used(octave.fraction).map((fraction, axis) => fraction + (isNear ? octave.cell[axis] : 0)),
      cell: isNear ? [0, 0, 0, 0] : [...octave.cell],
      base: productBase(plan, index),
    };
  });
}

type Octave = ReturnType<typeof octavesOf>[number];

/** The lattice point of `u` in the octave `i` of these. It leaves out what none of them needs. */
function pointCode(linker: Linker, plan: Plan, octaves: Octave[]): string {
  const [{ dialect, naming }, { dimensions }] = [linker, plan];
  const [choices, column] = [choicesOf(plan), columnsOf(linker, octaves, 'i')];
  const vector = vectorOf('float', dimensions);
  const padded = (axes: string): string =>
    dimensions < 4 ? `${dialect.type('vec4')}(${axes}${', 0.0'.repeat(4 - dimensions)})` : axes;
  const isStretched = octaves.some((octave) => new Set(octave.frequency).size > 1);
  const frequency = isStretched
    ? column('FREQUENCIES', vector, (octave) => octave.frequency)
    : column('FREQUENCIES', 'float', (octave) => octave.frequency[0]);
  let position = `${frequency} * ${naming.local('u')}`;
  if (octaves.some(({ fraction }) => fraction.some(Boolean)))
    position += ` + ${column('FRACTIONS', vector, ({ fraction }) => fraction)}`;
  let point = `${linker.use('locate', choices)}(${padded(position)}, ${column('KEYS', 'uint', ({ key }) => key)})`;
  if (octaves.some(({ cell }) => cell.some(Boolean)))
    point = `${linker.use('shifted', choices)}(${point}, ${column('CELLS', 'ivec4', ({ cell }) => cell)})`;
  if (!repeats(plan)) return point;

  // In a square, the periods are the frequencies. That saves a table, and reading tables is most of a loop's cost.
  const isSquare = octaves.every((octave) => octave.frequency.every((cells, axis) => cells === octave.period[axis]));
  const axes =
    isStretched || dimensions === 1 ? frequency : dialect.construct(vector, [{ text: frequency, type: 'float' }]);
  const period =
    isSquare && octaves.length > 1
      ? dialect.construct('ivec4', [{ text: padded(axes), type: 'vec4' }])
      : column('PERIODS', 'ivec4', (octave) => [...octave.period]);
  return `${linker.use('tiled', choices)}(${point}, ${period})`;
}

/**
 * The body of a function of `u` that gives a fractal. With several `plans`, which must have one structure and be
 * looped, it gives the one that `k` picks.
 */
export function fractalLines(linker: Linker, plans: Plan[], isLooped: boolean): string[] {
  const [model] = plans;
  const { start, add, value } = fractalCode(linker, model, choicesOf(model));
  const ofPlan = columnsOf(linker, plans, 'k');
  const all = [...new Set(plans)].flatMap(octavesOf);

  function addOctave(octaves: Octave[]): string {
    const column = columnsOf(linker, octaves, 'i');
    // Getters, so that no table is made for a number that this fractal does not read.
    return add({
      point: pointCode(linker, model, octaves),
      weight: column('WEIGHTS', 'float', ({ weight }) => weight),
      get base() {
        return column('BASES', 'float', ({ base }) => base);
      },
      get offset() {
        return ofPlan('OFFSETS', 'float', ({ offset }) => offset);
      },
      get gain() {
        return ofPlan('GAINS', 'float', ({ gain }) => gain);
      },
      get jitter() {
        return ofPlan('JITTERS', 'float', ({ jitter }) => jitter);
      },
      get direction() {
        return ofPlan('DIRECTIONS', 'float', ({ direction }) => direction);
      },
      get anisotropy() {
        return ofPlan('ANISOTROPIES', 'float', ({ anisotropy }) => anisotropy);
      },
      faded: (term) => term,
    });
  }

  function loop(): string[] {
    const first = (plan: Plan): number => all.findIndex((octave) => octave.plan === plan);
    const from = ofPlan('FIRST_OCTAVES', 'int', first);
    const to = ofPlan('END_OCTAVES', 'int', (plan) => first(plan) + plan.octaves.length);
    if (!to.endsWith(']')) return loopCode(linker, 'i', from, to, [addOctave(all)]);
    // Not every compiler hoists a table's item out of a loop's condition.
    const end = { name: linker.naming.local('end'), type: 'int' };
    return [`${linker.dialect.local(end, to, false)};`, ...loopCode(linker, 'i', from, end.name, [addOctave(all)])];
  }

  const octaves = isLooped && all.length > 1 ? loop() : all.map((octave) => addOctave([octave]));
  const [scale, bias] = [
    ofPlan('SCALES', 'float', ({ scale }) => scale),
    ofPlan('BIASES', 'float', ({ bias }) => bias),
  ];
  const scaled = scale === floatLiteral(1) ? value : `${scale} * ${value}`;
  const added = bias.startsWith('-') ? ` - ${bias.slice(1)}` : ` + ${bias}`;
  return [start, ...octaves, `return ${scaled}${bias === floatLiteral(0) ? '' : added};`];
}
