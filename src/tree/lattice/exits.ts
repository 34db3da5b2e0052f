/**
 * The chance that a walker who starts at the centre of a square first meets its border, `radius` cells away, at
 * (radius, y), for y from 0 to `radius`. The rest of the border follows by symmetry.
 */
function exitChances(radius: number): Float64Array {
  // Products of two cosine waves are the walk's eigenfunctions: a step only scales them. Even waves are 0 at the
  // centre.
  const angles = Array.from({ length: radius }, (_, i) => ((2 * i + 1) * Math.PI) / (2 * radius));
  const kept = angles.map((angle) => (1 + 2 * Math.cos(angle)) / 3);
  const besideBorder = angles.map((angle) => Math.cos(angle * (radius - 1)));

  // Summing each product over all time gives the expected visits to each cell of the column beside the border.
  const visits = new Float64Array(radius + 2);
  angles.forEach((angle, b) => {
    let weight = 0;
    for (let a = 0; a < radius; a++) weight += besideBorder[a] / (1 - kept[a] * kept[b]);
    for (let y = 0; y < radius; y++) visits[y] += (weight * Math.cos(angle * y)) / radius ** 2;
  });
  return new Float64Array(radius + 1).map((_, y) => (visits[Math.abs(y - 1)] + visits[y] + visits[y + 1]) / 9);
}

/** A draw has 32 bits: the top ones pick a slot, and the rest decide between the slot's two exits. */
export interface ExitTable {
  /** Shift a draw right by this for its slot. */
  shift: number;
  /** For each slot: a limit, the exit for draws whose low bits are under it, and the exit for the others. */
  slots: Int32Array;
}

/** A move in one integer, with y in the high half. */
function packMove(x: number, y: number): number {
  return y * 65536 + x;
}

/**
 * An alias table (Walker 1977) over the whole border. It is built from whole numbers, so no rounding can reorder it.
 */
function buildTable(radius: number): ExitTable {
  const chances = exitChances(radius);
  const shift = Math.clz32(8 * radius - 1);
  const slotWeight = 2 ** shift;
  const exits = Array.from({ length: 2 ** (32 - shift) }, () => ({ move: 0, weight: 0 }));
  for (let i = 0; i < 8 * radius; i++) {
    const y = (i >> 2) - radius + 1;
    const turns = [packMove(radius, y), packMove(-y, radius), packMove(-radius, -y), packMove(y, -radius)];
    exits[i] = { move: turns[i & 3], weight: Math.round(chances[Math.abs(y)] * 2 ** 32) };
  }
  // The rounding of all the weights, a few parts in 2^32, goes to the likeliest exit.
  exits[4 * (radius - 1)].weight += 2 ** 32 - exits.reduce((sum, exit) => sum + exit.weight, 0);

  const slots = new Int32Array(3 * exits.length);
  const light = exits.filter((exit) => exit.weight < slotWeight);
  const heavy = exits.filter((exit) => exit.weight >= slotWeight);
  // Each light exit gets a slot, topped up by a heavy one. In the end, every exit that is left fills a slot exactly.
  for (let slot = 0; slot < exits.length; slot++) {
    const own = light.pop() ?? heavy.splice(-1)[0];
    const donor = own.weight < slotWeight ? heavy[heavy.length - 1] : own;
    slots.set([own.weight, own.move, donor.move], 3 * slot);
    donor.weight -= slotWeight - own.weight;
    if (donor.weight < slotWeight) light.push(...heavy.splice(-1));
  }
  return { shift, slots };
}

const tables: (ExitTable | undefined)[] = [];

export function exitTable(radius: number): ExitTable {
  tables[radius] ??= buildTable(radius);
  return tables[radius];
}

/** The packed move to the exit that 32 random bits stand for. */
export function pickExit({ shift, slots }: ExitTable, bits: number): number {
  const slot = 3 * (bits >>> shift);
  // A sign bit in place of a branch, which would be mispredicted half the time.
  return slots[slot + 2 + (((bits & ((1 << shift) - 1)) - slots[slot]) >> 31)];
}
