import type { Variable } from '../syntax.ts';
import type { TypeName } from '../types.ts';
import { call, type Dialect, loopTestingLast } from './dialect.ts';

/** GLSL's syntax with other names for its types, which is most of what its relatives change. */
export function likeGlsl(type: (type: TypeName) => string): Dialect {
  const declare = (variable: Variable): string => `${type(variable.type)} ${variable.name}`;
  return {
    type,
    literal: (token) => token,
    construct: (name, parts) => call(type(name), parts),
    builtIn: call,
    operands: (_, left, right) => [left.text, right.text],
    choose: (condition, yes, no) => `${condition.text} ? ${yes.text} : ${no.text}`,
    local: (variable, value) => (value ? `${declare(variable)} = ${value}` : declare(variable)),
    constant: (variable, value) => `const ${declare(variable)} = ${value};`,
    array: (variable, length) => `${declare(variable)}[${length}]`,
    table: (variable, length, rows) =>
      `const ${declare(variable)}[${length}] = ${variable.type}[${length}](\n${rows}\n);`,
    loop: loopTestingLast,
    struct: (name, members) => `struct ${name} {\n${members.map((member) => `  ${declare(member)};\n`).join('')}};`,
    signature: (result, parameters) => `${declare(result)}(${parameters.map(declare).join(', ')})`,
  };
}

export const glsl = likeGlsl((type) => type);
