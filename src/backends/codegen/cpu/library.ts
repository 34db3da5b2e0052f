// The GLSL that code for the CPU is made from, and how its vectors and structs are split into scalars.
import cpuLibrary from 'virtual:cpu-library';
import shaderLibrary from 'virtual:shader-library';
import type { Declaration } from '../syntax.ts';
import { isBuiltInType, scalarOf, sizeOf, type TypeName } from '../types.ts';
import type { Scalar, Variable } from './ir.ts';

const SCALARS: Record<TypeName, Scalar> = { float: 'double', int: 'uint', uint: 'uint', bool: 'bool' };

export function declarationOf<Kind extends Declaration['kind']>(
  name: string,
  ...kinds: Kind[]
): Extract<Declaration, { kind: Kind }> {
  const declaration = shaderLibrary[name] ?? cpuLibrary[name];
  if (!kinds.includes(declaration?.kind as Kind)) throw new Error(`shaders/ has no ${kinds[0]} called ${name}`);
  return declaration as Extract<Declaration, { kind: Kind }>;
}

export function scalarTypeOf(type: TypeName): Scalar {
  return SCALARS[scalarOf(type)];
}

/** A new variable for each scalar in a value of this type. Those of a struct are called after its members. */
export function scalarsOf(type: TypeName, name: string): Variable[] {
  if (!isBuiltInType(type))
    return declarationOf(type, 'struct').members.flatMap((member) => scalarsOf(member.type, member.name));
  const axes = sizeOf(type) > 1 ? [...'xyzw'.slice(0, sizeOf(type))] : [undefined];
  return axes.map((axis) => ({ kind: 'variable', type: scalarTypeOf(type), name, axis }));
}

/** Of the scalars of a vector or a struct, those that a swizzle or a member's name picks. */
export function pick<Part>(parts: Part[], type: TypeName, name: string): Part[] {
  if (isBuiltInType(type)) return [...name].map((axis) => parts['xyzw'.indexOf(axis)]);
  const { members } = declarationOf(type, 'struct');
  const owners = members.flatMap((member) => scalarsOf(member.type, '').map(() => member.name));
  return parts.filter((_, at) => owners[at] === name);
}

export function unsupported(what: string): Error {
  return new Error(`${what} in shaders/ cannot be turned into code for the CPU`);
}
