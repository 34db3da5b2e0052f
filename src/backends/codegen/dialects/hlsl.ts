import { scalarOf, sizeOf, type TypeName, vectorOf } from '../types.ts';
import { COMPARISONS, call, comparison, type Dialect, indented, operand } from './dialect.ts';
import { likeGlsl } from './glsl.ts';

const type = (name: TypeName): string => (sizeOf(name) > 1 ? scalarOf(name) + sizeOf(name) : name);
const base = likeGlsl(type);

const RENAMED: Record<string, string | undefined> = {
  mix: 'lerp',
  fract: 'frac',
  floatBitsToInt: 'asint',
  intBitsToFloat: 'asfloat',
};

export const hlsl: Dialect = {
  ...base,
  // A constructor needs every component, so a conversion or a broadcast is a cast.
  construct: (name, parts) => (parts.length === 1 ? `(${type(name)})${operand(parts[0])}` : call(type(name), parts)),
  builtIn(name, parts, result) {
    const operator = COMPARISONS[name];
    if (operator) return comparison(operator, parts);
    // No way to choose by component exists in both HLSL 2021 and earlier versions, but blending by 0 or 1 does.
    if (name === 'mix' && scalarOf(parts[2].type) === 'bool') {
      const weight = hlsl.construct(vectorOf('float', sizeOf(result)), [parts[2]]);
      return call('lerp', [parts[0], parts[1], { text: weight }]);
    }
    return call(RENAMED[name] ?? name, parts);
  },
  loop: (start, index, end, body) => [`[loop] for (${start}; ${index} < ${end}; ${index}++) {`, ...indented(body), '}'],
  constant: (variable, value) => `static ${base.constant(variable, value)}`,
  table: (variable, length, rows) => `static const ${type(variable.type)} ${variable.name}[${length}] = {\n${rows}\n};`,
};
