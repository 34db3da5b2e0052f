// The layout of all that a renderer's shader reads from uniforms. Code and data both find a value here by its name.
import type { Dialect } from '../codegen/dialects/dialect.ts';
import { scalarOf, sizeOf } from '../codegen/types.ts';

/** The arrays that a shader indexes in loops, with the type of each member. Vectors come first, to stay aligned. */
const TABLES = {
  OCTAVES: {
    /** At a block's first pixel, the lattice is sampled at `cell + fraction`. */
    cell: 'ivec4',
    fraction: 'vec4',
    /** Cells from one pixel to the next, along x and y. xy has so few bits that its products are exact; zw is the rest. */
    stride: 'vec4',
    /** Cells to a unit of u. */
    frequency: 'vec4',
    /** In cells; 0 where an axis does not repeat. */
    period: 'ivec4',
    key: 'int',
    weight: 'float',
    /** Antialiasing replaces the octave's term by `keep * term + rest`. */
    keep: 'float',
    rest: 'float',
    /** A product's factor without its noise. */
    base: 'float',
  },
  FRACTALS: {
    octaves: 'int',
    jitter: 'float',
    offset: 'float',
    gain: 'float',
    direction: 'float',
    anisotropy: 'float',
  },
  /** A colour is four bytes, red lowest. */
  STOPS: { position: 'float', color: 'int' },
} as const;

export type TableName = keyof typeof TABLES;
type Members<Table extends TableName> = (typeof TABLES)[Table];

export type Row<Table extends TableName> = {
  [Member in keyof Members<Table>]: Members<Table>[Member] extends 'int' | 'float' ? number : ArrayLike<number>;
};

/** What one draw gives its shader: floats by name, and the rows of each table, which may have gaps. */
export type UniformValues = { numbers: Record<string, number> } & { [Table in TableName]?: Row<Table>[] };

/** The rows that a shader declares for each table. */
export type TableLengths = { [Table in TableName]?: number };

/** A uniform block is an array of ivec4, and WebGL2 promises 16 KiB for each. */
export const MAX_ROWS = 1024;

/** The block of the floats that are read by name. */
const NUMBERS = 'NUMBERS';

/** Each block holds four words of every row of a table, so a table is as long as a block can be, however wide it is. */
const MEMBERS = (Object.keys(TABLES) as TableName[]).flatMap((table) => {
  let words = 0;
  return Object.entries(TABLES[table]).map(([name, type]) => {
    const first = words;
    words += sizeOf(type);
    return { table, name, type, block: `${table}_${first >> 2}`, lane: first & 3 };
  });
});

/** The most blocks that a shader can have. WebGL2 promises 12. */
export const MAX_BLOCKS = new Set(MEMBERS.map(({ block }) => block)).size + 1;

type Words = Int32Array<ArrayBuffer>;
type AnyRow = Record<string, number | ArrayLike<number>>;

/** One block of a table, which holds these of its members. */
function packRows(rows: AnyRow[], members: typeof MEMBERS, length: number): Words {
  const words = new Int32Array(4 * length);
  for (const { name, type, lane } of members) {
    const typed = scalarOf(type) === 'float' ? new Float32Array(words.buffer) : words;
    rows.forEach(({ [name]: value }, index) => {
      if (typeof value === 'number') typed[4 * index + lane] = value;
      else typed.set(value, 4 * index);
    });
  }
  return words;
}

/** The uniforms of one shader. Printing the shader gives a place to each that it reads, and to no other. */
export class Uniforms {
  /** The blocks, and the length of each in ivec4. */
  readonly blocks = new Map<string, number>();
  private readonly dialect: Dialect;
  private readonly lengths: TableLengths;
  private readonly prefix: string;
  private readonly slots = new Map<string, number>();
  private readonly packed = new WeakMap<AnyRow[], Record<string, Words>>();

  /** `prefix` stands before a block's name in the code. */
  constructor(dialect: Dialect, lengths: TableLengths, prefix: string) {
    this.dialect = dialect;
    this.lengths = lengths;
    this.prefix = prefix;
  }

  /** The code that reads one of a draw's `numbers`. */
  number(name: string): string {
    const slot = this.slots.get(name) ?? this.slots.size;
    this.slots.set(name, slot);
    this.blocks.set(NUMBERS, Math.ceil(this.slots.size / 4));
    return this.read(NUMBERS, String(slot >> 2), slot & 3, 'float');
  }

  /** The code that reads one of a draw's `numbers` as an int. */
  integer(name: string): string {
    return this.dialect.construct('int', [{ text: this.number(name), type: 'float' }]);
  }

  /** The code that reads a member of a table, in the row that the expression `index` gives. */
  member<Table extends TableName>(table: Table, name: keyof Members<Table>, index: string): string {
    const [{ block, lane, type }] = MEMBERS.filter((member) => member.table === table && member.name === name);
    this.blocks.set(block, this.lengths[table] ?? 1);
    return this.read(block, index, lane, type);
  }

  /** The contents of each of the `blocks`, in their order. Rows that it has seen before must not have changed. */
  pack(values: UniformValues): Words[] {
    return [...this.blocks].map(([block, length]) => {
      if (block === NUMBERS) return this.packNumbers(values.numbers, length);
      const members = MEMBERS.filter((member) => member.block === block);
      const rows: AnyRow[] = values[members[0].table] ?? [];
      const known = this.packed.get(rows) ?? {};
      this.packed.set(rows, known);
      known[block] ??= packRows(rows, members, length);
      return known[block];
    });
  }

  private packNumbers(numbers: Record<string, number>, length: number): Words {
    const floats = new Float32Array(4 * length);
    for (const [name, slot] of this.slots) {
      if (!(name in numbers)) throw new Error(`The shader reads ${name}, which its pass does not set`);
      floats[slot] = numbers[name];
    }
    return new Int32Array(floats.buffer);
  }

  private read(block: string, index: string, lane: number, type: string): string {
    const isScalar = sizeOf(type) === 1;
    const text = `${this.prefix}${block}[${index}]${isScalar ? `.${'xyzw'[lane]}` : ''}`;
    if (scalarOf(type) === 'int') return text;
    return this.dialect.builtIn('intBitsToFloat', [{ text, type: isScalar ? 'int' : 'ivec4' }], type);
  }
}
