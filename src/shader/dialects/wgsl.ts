import { scalarOf, sizeOf, type TypeName, vectorOf } from '../types.ts';
import { COMPARISONS, call, comparison, type Dialect, type Expression, type Variable } from './dialect.ts';

const SCALARS: Record<string, string | undefined> = { float: 'f32', int: 'i32', uint: 'u32' };

function type(name: TypeName): string {
  if (sizeOf(name) === 1) return SCALARS[name] ?? name;
  return `vec${sizeOf(name)}${SCALARS[scalarOf(name)]?.[0] ?? '<bool>'}`;
}

const declare = (variable: Variable): string => `${variable.name}: ${type(variable.type)}`;

/** WGSL converts and broadcasts nothing by itself, and does each in a step of its own. */
function convert(part: Expression, wanted: TypeName): string {
  if (part.type === wanted) return part.text;
  const sameScalar = vectorOf(scalarOf(wanted), sizeOf(part.type));
  return `${type(wanted)}(${sameScalar === wanted ? part.text : convert(part, sameScalar)})`;
}

export const wgsl: Dialect = {
  type,
  literal: (token) => token,
  construct: (name, parts) =>
    parts.length === 1 && parts[0].type !== name ? convert(parts[0], name) : call(type(name), parts),
  builtIn(name, parts, result) {
    const operator = COMPARISONS[name];
    if (operator) return comparison(operator, parts);
    if (name === 'mix') return call(scalarOf(parts[2].type) === 'bool' ? 'select' : 'mix', parts);
    if (name === 'dot') return call(name, parts);
    return `${name}(${parts.map((part) => convert(part, result)).join(', ')})`;
  },
  operands(operator, left, right) {
    const size = Math.max(sizeOf(left.type), sizeOf(right.type));
    const both = vectorOf(scalarOf(left.type), size);
    if (operator === '<<' || operator === '>>') return [convert(left, both), convert(right, vectorOf('uint', size))];
    return /^[&|^]$/.test(operator) ? [convert(left, both), convert(right, both)] : [left.text, right.text];
  },
  choose: (condition, yes, no) => call('select', [no, yes, condition]),
  local: (variable, value, changes) =>
    value ? `${changes ? 'var' : 'let'} ${variable.name} = ${value}` : `var ${declare(variable)}`,
  global: (variable) => `var<private> ${declare(variable)};`,
  constant: (variable, value) => `const ${declare(variable)} = ${value};`,
  table: (variable, length, rows) => `const ${variable.name} = array<${type(variable.type)}, ${length}>(\n${rows}\n);`,
  struct: (name, members) => `struct ${name} {\n${members.map((member) => `  ${declare(member)},\n`).join('')}}`,
  signature: (result, parameters) => `fn ${result.name}(${parameters.map(declare).join(', ')}) -> ${type(result.type)}`,
};
