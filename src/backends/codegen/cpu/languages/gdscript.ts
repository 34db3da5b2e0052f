// GDScript: a script of static functions for Godot 4, with every type declared.
import { binary } from '../fold.ts';
import { constant, numberOf, operandsOf, operation, type Value } from '../ir.ts';
import { Printer } from '../printer.ts';
import { isGodotClass } from './godot-classes.ts';
import { type CpuLanguage, constantText, indent, PRECEDENCE, unreadIn, wordsOf } from './language.ts';
import { isGdscriptWord } from './reserved.ts';
import type { Target } from './target.ts';

const TYPES = { double: 'float', uint: 'int', int: 'int', bool: 'bool' };
const SAME_NAMES = ['sqrt', 'exp', 'log', 'pow', 'sin', 'cos', 'atan2'];
const [LOW_BITS, SIGN_BIT] = [0xffffffff, 0x80000000].map((bits) => constant('uint', bits));

const whole = (op: string, ...args: Value[]): Value => operation('int', op, ...args);
const mapArgs = (value: Value, change: (arg: Value) => Value): Value =>
  'args' in value ? { ...value, args: value.args.map(change) } : value;

function isWrapping(value: Value): boolean {
  return value.kind === 'operation' && value.type === 'uint' && ['+', '-', '*'].includes(value.op);
}

/** Whether a mask has cleared the sign bit. */
function isSmall(value: Value): boolean {
  return operandsOf(value, '&')?.some((arg) => (numberOf(arg) ?? Infinity) < 2 ** 31) === true;
}

/** A value whose low 32 bits are right. Sums and products need no mask until their result is used. */
function unmasked(value: Value): Value {
  return isWrapping(value) ? mapArgs(value, unmasked) : in32Bits(value);
}

/** GDScript's integers have 64 bits, so a `uint` is kept from 0 to 2^32 by masks. */
function in32Bits(value: Value): Value {
  if (isWrapping(value)) return whole('&', unmasked(value), LOW_BITS);
  if (value.kind !== 'operation') return mapArgs(value, in32Bits);
  const args = value.args.map(in32Bits);
  const [a, b] = args;
  const kind = value.op === 'convert' ? `${value.args[0].type} to ${value.type}` : `${value.type} ${value.op}`;
  if (kind === 'uint <<') return whole('&', whole('<<', a, b), LOW_BITS);
  if (kind === 'int to uint') return whole('&', a, LOW_BITS);
  if (kind === 'uint to int') return isSmall(a) ? a : whole('-', whole('^', a, SIGN_BIT), SIGN_BIT);
  if (kind === 'int >>') {
    // It refuses to shift a negative number, so the sign bit's worth is added first and taken off after.
    const [raised, bias] = operandsOf(a, '-') ?? [];
    const positive = bias === SIGN_BIT ? raised : whole('+', a, SIGN_BIT);
    return whole('-', whole('>>', positive, b), binary('>>', SIGN_BIT, b));
  }
  return { ...value, args };
}

const suite = (head: string, body: string[]): string[] => [
  `${head}:`,
  ...indent(body.length > 0 ? body : ['pass'], '\t'),
];

const GDSCRIPT: CpuLanguage = {
  comment: '#',
  end: '',
  maths: {
    ...Object.fromEntries(SAME_NAMES.map((name) => [name, name])),
    abs: 'absf',
    floor: 'floorf',
    lesser: 'minf',
    greater: 'maxf',
  },
  isReserved: isGdscriptWord,
  helperName: (_, name, kind) => `_${wordsOf(name).join('_')}`[kind === 'table' ? 'toUpperCase' : 'toLowerCase'](),
  constant: (type, value) => constantText(type, value, { uint: '', infinity: 'INF', nan: 'NAN' }),
  convert: ({ text }, _, to) => ({ text: `${TYPES[to]}(${text})`, precedence: PRECEDENCE.primary }),
  select: (condition, yes, no) => `${yes} if ${condition} else ${no}`,
  rewrite: in32Bits,
  parameter: (type, name) => `${name}: ${TYPES[type]}`,
  declare: (type, name, value) => `var ${name}: ${TYPES[type]} = ${value}`,
  branch: (condition, yes, no) => [...suite(`if ${condition}`, yes), ...(no.length > 0 ? suite('else', no) : [])],
  loop: (counter, from, to, body) => suite(`for ${counter} in range(${from === '0' ? '' : `${from}, `}${to})`, body),
  // Packed, since several threads may not read a constant Array at once.
  table: (type, name, rows) => [
    `const ${name}: Packed${type === 'double' ? 'Float' : 'Int'}64Array = [`,
    ...indent(rows, '\t'),
    ']',
  ],
  routine: (type, name, parameters, body) =>
    suite(`static func ${name}(${parameters.join(', ')}) -> ${TYPES[type]}`, body),
};

export const gdscript: Target = {
  title: 'GDScript',
  refuses: (name) => isGdscriptWord(name) || isGodotClass(name) || name === 'sample',
  file(lowering, name, header) {
    const printer = new Printer(GDSCRIPT, '', ['sample', name ?? '']);
    const [body, inputs] = [lowering.body(), [...lowering.coordinates, ...lowering.parameters]];
    const entry = GDSCRIPT.routine('double', 'sample', printer.parameters(inputs), printer.lines(body));
    const advice = [
      `A script for Godot 4. Save it as a .gd file, and call ${name ?? 'preload("res://its_name.gd")'}.sample().`,
      'It allocates nothing, and is safe on any thread.',
    ];
    const parts = [
      header('#', advice, entry[0].slice(0, -1)),
      // A class's name is global, so two scripts that had one by default would clash.
      `${name ? `class_name ${name}\n` : ''}extends RefCounted`,
      [...(unreadIn(body, inputs).length > 0 ? ['@warning_ignore("unused_parameter")'] : []), ...entry].join('\n'),
      ...printer.helpers,
    ];
    return `${parts.join('\n\n')}\n`;
  },
};
