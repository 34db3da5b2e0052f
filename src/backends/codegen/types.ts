/** A type by its GLSL name: a scalar, a vector such as `ivec4`, or a struct. */
export type TypeName = string;

const PREFIXES: Record<string, string> = { float: '', int: 'i', uint: 'u', bool: 'b' };

export function isBuiltInType(type: TypeName): boolean {
  return /^(float|u?int|bool|[iub]?vec[234])$/.test(type);
}

/** The number of components: 1 for anything but a vector. */
export function sizeOf(type: TypeName): number {
  return Number(/^[iub]?vec([234])$/.exec(type)?.[1] ?? 1);
}

export function scalarOf(type: TypeName): TypeName {
  return Object.keys(PREFIXES).find((scalar) => type === vectorOf(scalar, sizeOf(type))) ?? type;
}

export function vectorOf(scalar: TypeName, size: number): TypeName {
  return size === 1 ? scalar : `${PREFIXES[scalar]}vec${size}`;
}
