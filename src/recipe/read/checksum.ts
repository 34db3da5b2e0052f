const ADLER_MODULUS = 65521;
/** The most bytes that can be summed before the second sum leaves a signed 32-bit integer. */
const ADLER_RUN = 3800;

/** Adler-32, zlib's checksum (RFC 1950). fflate neither offers it nor checks it. */
export function adler32(bytes: Uint8Array): number {
  let a = 1;
  let b = 0;
  for (let start = 0; start < bytes.length; start += ADLER_RUN) {
    const end = Math.min(start + ADLER_RUN, bytes.length);
    let i = start;
    for (; i + 4 <= end; i += 4) {
      const first = (a + bytes[i]) | 0;
      const second = (first + bytes[i + 1]) | 0;
      const third = (second + bytes[i + 2]) | 0;
      a = (third + bytes[i + 3]) | 0;
      b = (b + first + second + third + a) | 0;
    }
    for (; i < end; i++) {
      a = (a + bytes[i]) | 0;
      b = (b + a) | 0;
    }
    a %= ADLER_MODULUS;
    b %= ADLER_MODULUS;
  }
  return ((b << 16) | a) >>> 0;
}

/** The checksum of two runs of bytes joined, from the checksum of each, as zlib's `adler32_combine` gives it. */
export function joinAdler32(first: number, second: number, secondLength: number): number {
  const carried = (first & 0xffff) + ADLER_MODULUS - 1;
  const a = (carried + (second & 0xffff)) % ADLER_MODULUS;
  const b = ((first >>> 16) + (second >>> 16) + carried * secondLength) % ADLER_MODULUS;
  return ((b << 16) | a) >>> 0;
}

let crcTable: Int32Array | undefined;

/** Entry 256 n + b is the effect of byte b followed by n zeros, so that four bytes are taken at a step. */
function makeCrcTable(): Int32Array {
  const table = new Int32Array(1024);
  for (let i = 0; i < table.length; i++) {
    let crc = i < 256 ? i : table[i - 256];
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    table[i] = crc;
  }
  return table;
}

/** CRC-32, as the PNG specification defines it, by slicing-by-4 (Kounavis and Berry, 2005). */
export function crc32(bytes: Uint8Array): number {
  crcTable ??= makeCrcTable();
  const table = crcTable;
  let crc = -1;
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    crc ^= bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24);
    crc =
      table[768 + (crc & 255)] ^
      table[512 + ((crc >>> 8) & 255)] ^
      table[256 + ((crc >>> 16) & 255)] ^
      table[crc >>> 24];
  }
  for (; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
