import type { Slider } from '../../recipe/property.ts';
import type { Path } from '../state/store.ts';
import type { StackName } from './cards.ts';

/** A place on a card that the mouse can change: a socket, or a number of its formula. */
export interface Slot {
  label: string;
  help?: string;
  /** For a name within a formula, whose label is that name: what the formula does with it, such as `mix share`. */
  role?: string;
  /** What it holds: a number or a name. Empty for a recipe's input that is left out. */
  text: string;
  /** The node, or the mask of one, that is wired to it. */
  source?: string;
  parameter?: string;
  /** Without one, it is meant for another node. */
  slider?: Slider;
  /** It has a socket even with no wire, as do a recipe's inputs and the arguments of a formula that is one call. */
  isArgument: boolean;
  /** What it holds once its wire is taken off. Without this, it needs one. */
  unwired?: string;
  /** Its wire ends at the socket of the slot before it. */
  isJoined?: boolean;
  /** A wire to it adds a layer to this stack. */
  stack?: StackName;
  /** The part of the graph that holds it, and what that part becomes with `text` in the slot. */
  path: Path;
  put(text: string): unknown;
}

/** What an input holds that has no wire and no default. */
export const MIDDLE = '0.5';
