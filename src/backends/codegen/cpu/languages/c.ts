// C: a header that is both C99 and C++.
import { hashText } from '../../../../util/hash.ts';
import { Printer } from '../printer.ts';
import { blockFunctions } from './c-blocks.ts';
import { type CpuLanguage, constantText, indent, likeC, unreadIn } from './language.ts';
import { isCKeyword, isInCLibrary } from './reserved.ts';
import type { Target } from './target.ts';

const TYPES = { double: 'double', uint: 'uint32_t', int: 'int32_t', bool: 'bool' };
const SAME_NAMES = ['floor', 'sqrt', 'exp', 'log', 'pow', 'sin', 'cos', 'atan2'];

const C: CpuLanguage = {
  ...likeC(TYPES),
  maths: { abs: 'fabs', float: '(float)', ...Object.fromEntries(SAME_NAMES.map((name) => [name, name])) },
  isReserved: isCKeyword,
  helperName: (prefix, name, kind) => `${prefix}_${kind === 'table' ? name.toUpperCase() : name}`,
  constant: (type, value) => constantText(type, value, { uint: 'u', infinity: 'HUGE_VAL', nan: '(double)NAN' }),
  table: (type, name, rows) => [`static const ${TYPES[type]} ${name}[] = {`, ...indent(rows), '};'],
  routine: (type, name, parameters, body) => [
    `static inline ${TYPES[type]} ${name}(${parameters.join(', ') || 'void'}) {`,
    ...indent(body),
    '}',
  ],
};

const INCLUDES = ['math', 'stdbool', 'stddef', 'stdint'].map((name) => `#include <${name}.h>`).join('\n');

const forGcc = (...lines: string[]): string =>
  ['#if defined(__GNUC__) && !defined(__clang__)', ...lines, '#endif'].join('\n');

const GCC_OPTIONS = forGcc(
  '// GCC vectorises floor() only if it need not raise floating-point exceptions. No value changes.',
  '#pragma GCC push_options',
  '#pragma GCC optimize("no-trapping-math")',
);

const ADVICE = [
  'A header for C99 or C++. Its functions allocate nothing, and are safe on any thread. C may need -lm.',
  'For speed, compile with -O3 -fno-math-errno, and with -mavx2 if you can.',
];

export const c: Target = {
  title: 'C or C++',
  refuses: (name) => isCKeyword(name) || isInCLibrary(name),
  file(lowering, name = 'pollen', header) {
    const { coordinates, parameters } = lowering;
    const printer = new Printer(C, name, [name, `${name}_many`]);
    const [body, inputs] = [lowering.body(), [...coordinates, ...parameters]];
    const declared = printer.parameters(inputs);
    const [axes, open] = [coordinates, parameters].map((list) => list.map((each) => printer.local(each)));
    const [count, out, n] = ['count', 'out', 'n'].map((word) => (word === name ? `${word}_` : word));
    const ignored = unreadIn(body, inputs).map((input) => `(void)${printer.local(input)};`);
    const single = C.routine('double', name, declared, [...ignored, ...printer.lines(body)]);

    const blocks = blockFunctions(printer, lowering);
    const arrays = axes.map((axis) => `const double *${axis}`);
    const many = `void ${name}_many(${[`size_t ${count}`, ...arrays, ...declared.slice(axes.length), `float *${out}`].join(', ')})`;
    const ofBlock = [...axes.map((axis) => `${axis} + ${n}`), ...open, `${out} + ${n}`].join(', ');
    const ofPoint = [...axes.map((axis) => `${axis}[${n}]`), ...open].join(', ');
    const loops = [
      `size_t ${n} = 0;`,
      ...(blocks
        ? [`for (; ${n} < ${count} - ${count} % ${blocks.size}; ${n} += ${blocks.size}) ${blocks.name}(${ofBlock});`]
        : []),
      `for (; ${n} < ${count}; ${n}++) ${out}[${n}] = (float)${name}(${ofPoint});`,
    ];
    const code = [
      INCLUDES,
      GCC_OPTIONS,
      ...printer.helpers,
      single.join('\n'),
      ...(blocks?.code ?? []),
      [`static inline ${many} {`, ...indent(loops), '}'].join('\n'),
      forGcc('#pragma GCC pop_options'),
    ].join('\n\n');
    // The guard holds a hash of the code, so that two recipes under one name clash, and one is not dropped in silence.
    const guard = `${name}_included_${hashText(code)}`.toUpperCase();
    const comment = header('//', ADVICE, `double ${name}(${declared.join(', ')})`, many);
    return `${comment}\n\n#ifndef ${guard}\n#define ${guard}\n\n${code}\n\n#endif\n`;
  },
};
