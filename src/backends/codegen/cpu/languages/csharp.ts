// C#: a static class in C# 7, with no unsafe code.
import { Printer } from '../printer.ts';
import { type CpuLanguage, constantText, indent, likeC, wordsOf } from './language.ts';
import { isCSharpKeyword } from './reserved.ts';
import type { Target } from './target.ts';

const TYPES = { double: 'double', uint: 'uint', int: 'int', bool: 'bool' };
const MATHS = ['abs', 'floor', 'sqrt', 'exp', 'log', 'pow', 'sin', 'cos', 'atan2'];
/** A class may share its name with none of its members, and must leave `System` in sight. */
const PROMISED = ['Sample', 'SampleMany', 'System'];
/** What every class inherits. */
const INHERITED = ['Equals', 'Finalize', 'GetHashCode', 'GetType', 'MemberwiseClone', 'ReferenceEquals', 'ToString'];

const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);
const braced = (head: string, body: string[]): string[] => [`${head} {`, ...indent(body), '}'];

const CSHARP: CpuLanguage = {
  ...likeC(TYPES),
  maths: Object.fromEntries(MATHS.map((name) => [name, `System.Math.${capitalised(name)}`])),
  isReserved: isCSharpKeyword,
  helperName: (_, name) => wordsOf(name).map(capitalised).join('').replace(/^\d/, '_$&'),
  constant: (type, value) =>
    constantText(type, value, { uint: 'u', infinity: 'double.PositiveInfinity', nan: 'double.NaN' }),
  table: (type, name, rows) => [`static readonly ${TYPES[type]}[] ${name} = {`, ...indent(rows), '};'],
  routine(type, name, parameters, body) {
    // Hashes overflow on purpose, and a project may have asked for that to throw.
    const hasIntegers = /\buint\b|\du\b/.test([...parameters, ...body].join(' '));
    return braced(
      `static ${TYPES[type]} ${name}(${parameters.join(', ')})`,
      hasIntegers ? braced('unchecked', body) : body,
    );
  },
};

const ADVICE = [
  'A class for C# 7 or later, as in Unity or Godot. Its methods allocate nothing, and are safe on any thread.',
];

/** As `x == x` gives. It cannot be folded, since it is false for NaN. */
const SELF_COMPARISON = /\b(\w+) (?:[<>]=?|[=!]=) \1\b/;
const ALLOW_SELF_COMPARISON = '#pragma warning disable 1718 // The recipe compares a value with itself.\n\n';

export const csharp: Target = {
  title: 'C#',
  refuses: (name) => isCSharpKeyword(name) || PROMISED.includes(name),
  file(lowering, name = 'Pollen', header) {
    const { coordinates, parameters } = lowering;
    const printer = new Printer(CSHARP, name, [capitalised(name), ...PROMISED, ...INHERITED]);

    const declared = printer.parameters([...coordinates, ...parameters]);
    const [axes, open] = [coordinates, parameters].map((list) => list.map((each) => printer.local(each)));
    const single = `double Sample(${declared.join(', ')})`;
    const arrays = axes.map((axis) => `double[] ${axis}`);
    const many = `void SampleMany(${[...arrays, ...declared.slice(axes.length), 'float[] output'].join(', ')})`;
    const point = [...axes.map((axis) => `${axis}[i]`), ...open].join(', ');
    const entries = [
      braced(`public static ${single}`, printer.lines(lowering.body())),
      braced(`public static ${many}`, [
        ...braced(`if (${axes.map((axis) => `${axis}.Length != output.Length`).join(' || ')})`, [
          'throw new System.ArgumentException("The coordinates and the output must all have the same length.");',
        ]),
        `for (int i = 0; i < output.Length; i++) output[i] = (float)Sample(${point});`,
      ]),
    ];
    const members = [...entries.map((lines) => lines.join('\n')), ...printer.helpers].join('\n\n');
    const code = braced(`public static class ${name}`, members.split('\n')).join('\n');
    const pragma = SELF_COMPARISON.test(code) ? ALLOW_SELF_COMPARISON : '';
    return `${header('//', ADVICE, single, many)}\n\n${pragma}${code}\n`;
  },
};
