// A driver copies a function's code into each call, and its time grows faster than the code. So fractals that have
// the same code, and need nothing from each other, run as a batch: one call in a loop.
import type { Program } from '../../compiler/program.ts';

export interface Schedule {
  /** The steps of each batch. */
  batches: number[][];
  /** Every step, in an order in which all that a batch needs comes before its first step. */
  order: number[];
}

/** `structures` has a key for each step that is to be batched. Steps with the same key have the same code. */
export function scheduleBatches({ steps }: Program, structures: Map<number, string>): Schedule {
  // Batched steps have the odd stages, so those of one stage need only the steps of earlier stages.
  const stages: number[] = [];
  const batches = new Map<string, number[]>();
  for (const [index, { args }] of steps.entries()) {
    const ready = Math.max(0, ...args.map((arg) => stages[arg] + (stages[arg] % 2)));
    stages.push(structures.has(index) ? ready + 1 : ready);
    if (!structures.has(index)) continue;
    const key = `${stages[index]} ${structures.get(index)}`;
    batches.set(key, [...(batches.get(key) ?? []), index]);
  }
  return { batches: [...batches.values()], order: [...stages.keys()].sort((a, b) => stages[a] - stages[b]) };
}
