import { activeField, type Subject } from './fields.ts';
import { Signal } from './signal.ts';

/** Where the built-in `terrain` ramp turns from water to sand. */
const SHORE = 0.48;

/** The level of the sea that is shown, from 0, for none, to 1. It comes and goes with the `terrain` ramp. */
export function createSea(subject: Subject): Signal<number> {
  const sea = new Signal(0);
  let hasShore = false;
  function followRamp(): void {
    const ramp = activeField(subject)?.ramp;
    // A ramp that is being edited keeps the sea where it is.
    if (typeof ramp === 'object' || hasShore === (ramp === 'terrain')) return;
    hasShore = !hasShore;
    sea.set(hasShore ? SHORE : 0);
  }
  for (const signal of [subject.store, subject.channel, subject.entered]) signal.watch(followRamp);
  followRamp();
  return sea;
}
