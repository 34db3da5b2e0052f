// Register allocation by linear scan (Poletto and Sarkar, 1999). `kernel/register.ts` describes a register.
import { INPUT_COUNT, type Program } from '../../compiler/program.ts';
import type { Size } from '../../raster/raster.ts';
import { BROADCAST_WIDTH, COLUMN, ROW } from './kernel/register.ts';

/** Beside `COLUMN` and `ROW`, the bit of a step that varies from slice to slice. A register holds one slice. */
export const SLICE = 4;

/** A program that needs many registers at once gets blocks of fewer rows, to stay near this much memory. */
const MAX_BYTES = 2 ** 24;
/** Keeps the registers of whole blocks in different cache sets. */
const PADDING = 320;

export interface Allocation {
  /** The register of each step. */
  registers: number[];
  /** The most rows that a block may have. */
  maxRows: number;
  /** The first byte after the registers. */
  end: number;
}

/**
 * For each step, the first step that had its register. The last step to read a register may take it over, and then
 * works in place, and only steps that vary alike share one. A value that every block or every slice reads keeps its own.
 */
function shareRegisters({ steps, outputs }: Program, varies: number[]): number[] {
  const lastUses = steps.map(() => 0);
  for (const [index, { args }] of steps.entries()) for (const arg of args) lastUses[arg] = index;
  for (const [index, { args }] of steps.entries()) {
    for (const arg of args) if (varies[index] & SLICE & ~varies[arg]) lastUses[arg] = steps.length;
  }
  for (const step of outputs) lastUses[step] = steps.length;
  const owners: number[] = [];
  const free: number[][] = [];
  for (const [index, { args }] of steps.entries()) {
    for (const arg of new Set(args)) {
      if (lastUses[arg] !== index || arg < INPUT_COUNT || varies[arg] === 0) continue;
      free[varies[arg]] ??= [];
      free[varies[arg]].push(owners[arg]);
    }
    owners.push(free[varies[index]]?.pop() ?? index);
  }
  return owners;
}

/** Lays out registers for blocks of up to this size, from the byte `first` on. `varies` has each step's bits. */
export function allocateRegisters(
  program: Program,
  varies: number[],
  { width, height }: Size,
  first: number,
): Allocation {
  const owners = shareRegisters(program, varies);
  const widthOf = (step: number): number => (varies[step] & COLUMN ? width : BROADCAST_WIDTH);
  const rowBytes = [...new Set(owners)].reduce((sum, step) => sum + (varies[step] & ROW ? 8 * widthOf(step) : 0), 0);
  const maxRows = Math.max(Math.min(Math.floor(MAX_BYTES / rowBytes), height), 1);
  const registers: number[] = [];
  let end = 64 * Math.ceil(first / 64);
  for (const [step, owner] of owners.entries()) {
    const shape = varies[step] & (COLUMN | ROW);
    registers.push(owner === step ? end + shape : registers[owner]);
    if (owner !== step) continue;
    end += 8 * widthOf(step) * (shape & ROW ? maxRows : 1) + (shape & COLUMN ? PADDING : 0);
  }
  return { registers, maxRows, end };
}
