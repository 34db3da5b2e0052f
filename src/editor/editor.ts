import type { Channel } from '../recipe/kinds/pack.ts';
import type { Picture } from './field/picture.ts';
import type { Sources } from './field/sources.ts';
import type { Clock } from './state/clock.ts';
import type { Output } from './state/output.ts';
import type { Signal } from './state/signal.ts';
import type { Store } from './state/store.ts';

/** The state that the parts of the page share. */
export interface Editor {
  store: Store;
  output: Signal<Output>;
  /** The channel of a pack that the panel edits. */
  channel: Signal<Channel>;
  clock: Clock;
  sources: Sources;
  picture: Picture;
}
