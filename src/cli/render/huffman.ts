// Deflate with no matches: one block of literals in a Huffman code of its own (RFC 1951, 3.2.7). Filtered noise has no
// repeats to find. zlib has a strategy for that too, but it still queues each byte as a token, and takes twice as long.
import { viewOf } from '../../util/bytes.ts';

/** Two codes this long, and the seven bits that may be waiting, fit an int32. */
const MAX_LENGTH = 12;
const END_OF_BLOCK = 256;
/** Room for the block's header and its end. */
const OVERHEAD = 160;

/** Each byte of a word is counted in a table of its own, so that equal neighbours do not wait for one another. */
function countWords(words: DataView, length: number, counts: Int32Array): void {
  for (let at = 0; at < length; at += 4) {
    const word = words.getInt32(at, true);
    counts[word & 255]++;
    counts[256 | ((word >> 8) & 255)]++;
    counts[512 | ((word >> 16) & 255)]++;
    counts[768 | (word >>> 24)]++;
  }
}

/** Huffman's algorithm, with two queues (van Leeuwen, 1976). Rare symbols count as `least`, to keep their codes short. */
function codeLengths(counts: Int32Array, least: number): Uint8Array {
  const symbols = [...counts.keys()].filter((symbol) => counts[symbol] > 0).sort((a, b) => counts[a] - counts[b]);
  // The leaves come first, and each node that joins two others is added after them.
  const weights = symbols.map((symbol) => Math.max(counts[symbol], least));
  const parents = new Int32Array(2 * symbols.length - 1);
  for (let leaf = 0, joint = symbols.length; weights.length < parents.length; ) {
    let weight = 0;
    for (let child = 0; child < 2; child++) {
      const takesLeaf = leaf < symbols.length && (joint === weights.length || weights[leaf] <= weights[joint]);
      const node = takesLeaf ? leaf++ : joint++;
      parents[node] = weights.length;
      weight += weights[node];
    }
    weights.push(weight);
  }
  const [depths, lengths] = [new Uint8Array(parents.length), new Uint8Array(counts.length)];
  for (let node = parents.length - 2; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
  for (let leaf = 0; leaf < symbols.length; leaf++) lengths[symbols[leaf]] = depths[leaf];
  return Math.max(...lengths) > MAX_LENGTH ? codeLengths(counts, 2 * least) : lengths;
}

/** Deflate packs a code from its highest bit, and all else from the lowest. */
function reversed(code: number, length: number): number {
  let bits = 0;
  for (let i = 0; i < length; i++) bits |= ((code >> i) & 1) << (length - 1 - i);
  return bits;
}

/** For each symbol, its canonical code, shifted left by 5, plus its length. A shift by it is one by the length. */
function codeTable(lengths: Uint8Array): Int32Array {
  const table = new Int32Array(lengths.length);
  for (let length = 1, code = 0; length <= MAX_LENGTH; length++, code <<= 1) {
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      if (lengths[symbol] === length) table[symbol] = (reversed(code++, length) << 5) | length;
    }
  }
  return table;
}

/** Writes the codes of the first `length` bytes, an even number, from the bit `first` on. Gives the bit after them. */
function writePairs(pairs: DataView, length: number, table: Int32Array, out: DataView, first: number): number {
  let at = first >> 3;
  let waiting = first & 7;
  let bits = out.getUint8(at);
  for (let i = 0; i < length; i += 2) {
    const pair = pairs.getUint16(i, true);
    const a = table[pair & 255];
    const b = table[pair >> 8];
    bits |= ((a >> 5) | ((b >> 5) << a)) << waiting;
    waiting += (a + b) & 31;
    out.setInt32(at, bits, true);
    at = (at + (waiting >> 3)) | 0;
    bits >>= waiting & 24;
    waiting &= 7;
  }
  return 8 * at + waiting;
}

/** One or more bytes as a `Deflate` gives them. */
export function huffmanDeflate(bytes: Uint8Array): Uint8Array {
  const [words, whole, lanes] = [viewOf(bytes), bytes.length & ~3, new Int32Array(1024)];
  const rest = [...bytes.subarray(whole), END_OF_BLOCK];
  const counts = new Int32Array(END_OF_BLOCK + 1);
  countWords(words, whole, lanes);
  for (let i = 0; i < lanes.length; i++) counts[i & 255] += lanes[i];
  for (const symbol of rest) counts[symbol]++;
  const lengths = codeLengths(counts, Math.ceil(bytes.length / 2 ** MAX_LENGTH));
  const table = codeTable(lengths);
  const size = counts.reduce((sum, count, symbol) => sum + count * lengths[symbol], 0);
  const packed = new Uint8Array(Math.ceil(size / 8) + OVERHEAD);
  const out = viewOf(packed);
  let end = 0;
  const put = (bits: number, count: number): void => {
    out.setInt32(end >>> 3, packed[end >>> 3] | (bits << (end & 7)), true);
    end += count;
  };

  // A dynamic block that is not the last, with 257 literal codes, 2 distance codes and 19 codes for their lengths.
  put(0b100, 3);
  put(0, 5);
  put(1, 5);
  put(15, 4);
  // The three codes that repeat a length are unused, and each of the lengths from 0 to 15 takes four bits.
  for (let i = 0; i < 19; i++) put(i < 3 ? 0 : 4, 3);
  for (const length of [...lengths, 1, 1]) put(reversed(length, 4), 4);
  end = writePairs(words, whole, table, out, end);
  for (const symbol of rest) put(table[symbol] >> 5, lengths[symbol]);
  // An empty stored block ends on a whole byte.
  end = (end + 3 + 7) & ~7;
  put(0, 16);
  put(0xffff, 16);
  return packed.subarray(0, end >>> 3);
}
