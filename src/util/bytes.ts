export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function concat(parts: readonly ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function uint32BE(...values: number[]): number[] {
  return values.flatMap((value) => [value >>> 24, (value >>> 16) & 255, (value >>> 8) & 255, value & 255]);
}

export function uint32LE(...values: number[]): number[] {
  return values.flatMap((value) => uint32BE(value).reverse());
}

export function uint64LE(...values: number[]): number[] {
  return values.flatMap((value) => uint32LE(value % 2 ** 32, Math.floor(value / 2 ** 32)));
}

/** The bits of 1 as a float32. */
export const FLOAT_ONE = 0x3f800000;
