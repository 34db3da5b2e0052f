import type { ProgramLowering } from '../program.ts';

/** A language that a whole file can be printed in. */
export interface Target {
  /** What its users call it. */
  title: string;
  /** Whether a file may not be given this name. */
  refuses(name: string): boolean;
  /**
   * The file. `name` is the one that was asked for, if any. `header` gives the comment at the top, from what starts a
   * line of comment, some advice, and the signatures of the functions for one point and for many.
   */
  file(lowering: ProgramLowering, name: string | undefined, header: Header): string;
}

export type Header = (comment: string, advice: string[], single: string, many?: string) => string;
