import type { LiveField } from './field/live-field.ts';
import type { Sources } from './field/sources.ts';
import type { Clock } from './state/clock.ts';
import type { Subject } from './state/fields.ts';
import type { Output } from './state/output.ts';
import type { Signal } from './state/signal.ts';

/** The state that the parts of the page share. */
export interface Editor extends Subject {
  output: Signal<Output>;
  clock: Clock;
  /** The level of the sea that Terrain shows, and that a new erosion starts from. */
  sea: Signal<number>;
  sources: Sources;
  picture: LiveField;
}
