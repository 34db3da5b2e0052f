import type { Variable } from '../syntax.ts';
import { scalarOf, sizeOf, type TypeName } from '../types.ts';
import {
  bitOperands,
  COMPARISONS,
  call,
  comparison,
  constructByConverting,
  convert,
  type Dialect,
  loopTestingLast,
} from './dialect.ts';

const SCALARS: Record<string, string | undefined> = { float: 'f32', int: 'i32', uint: 'u32' };

function type(name: TypeName): string {
  if (sizeOf(name) === 1) return SCALARS[name] ?? name;
  return `vec${sizeOf(name)}${SCALARS[scalarOf(name)]?.[0] ?? '<bool>'}`;
}

const declare = (variable: Variable): string => `${variable.name}: ${type(variable.type)}`;

export const wgsl: Dialect = {
  type,
  literal: (token) => token,
  construct: (name, parts) => constructByConverting(wgsl, name, parts),
  builtIn(name, parts, result) {
    const operator = COMPARISONS[name];
    if (operator) return comparison(operator, parts);
    if (name === 'mix') return call(scalarOf(parts[2].type) === 'bool' ? 'select' : 'mix', parts);
    if (name.includes('BitsTo')) return call(`bitcast<${type(result)}>`, parts);
    if (name === 'dot') return call(name, parts);
    return `${name}(${parts.map((part) => convert(wgsl, part, result)).join(', ')})`;
  },
  operands: (operator, left, right) => bitOperands(wgsl, operator, [left, right], 'uint'),
  choose: (condition, yes, no) => call('select', [no, yes, condition]),
  local: (variable, value, changes) =>
    value ? `${changes ? 'var' : 'let'} ${variable.name} = ${value}` : `var ${declare(variable)}`,
  constant: (variable, value) => `const ${declare(variable)} = ${value};`,
  array: (variable, length) => `var ${variable.name}: array<${type(variable.type)}, ${length}>`,
  table: (variable, length, rows) => `const ${variable.name} = array<${type(variable.type)}, ${length}>(\n${rows}\n);`,
  loop: loopTestingLast,
  struct: (name, members) => `struct ${name} {\n${members.map((member) => `  ${declare(member)},\n`).join('')}}`,
  signature: (result, parameters) => `fn ${result.name}(${parameters.map(declare).join(', ')}) -> ${type(result.type)}`,
};
