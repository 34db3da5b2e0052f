import { activeField, type Subject } from './fields.ts';
import { Signal } from './signal.ts';

/** Where the built-in `terrain` ramp turns from water to sand. */
const SHORE = 0.48;

/**
 * The level of the sea that is shown, from 0, for none, to 1. It comes and goes with the `terrain` ramp, and another
 * recipe starts with its own.
 */
export function createSea(subject: Subject): Signal<number> {
  const sea = new Signal(0);
  let [hasShore, title] = [false, subject.store.value.name];
  function followRamp(): void {
    const [ramp, { name }] = [activeField(subject)?.ramp, subject.store.value];
    // A ramp that is being edited keeps the sea where it is.
    if (name === title && (typeof ramp === 'object' || hasShore === (ramp === 'terrain'))) return;
    [hasShore, title] = [ramp === 'terrain', name];
    sea.set(hasShore ? SHORE : 0);
  }
  for (const signal of [subject.store, subject.channel, subject.entered]) signal.watch(followRamp);
  followRamp();
  return sea;
}
