import * as v from 'valibot';
import { group, isRecord } from './group.ts';
import { choice, flag, list, number, pair, pattern, property, refine, required, type Type } from './property.ts';
import { RAMPS, type Ramp, type RampName, type Stop } from './ramps.ts';

export const MAX_STOPS = 64;

type StopInput = string | Stop | readonly (number | string)[];
export type RampInput =
  RampName | readonly StopInput[] | { stops: readonly StopInput[]; stepped?: boolean; repeat?: boolean };

const position = number(0, 1);
export const colorType = refine(
  pattern(
    /^#([0-9a-fA-F]{3,4}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})$/,
    'a colour such as "#ff8800", or "#ff880080" with alpha',
  ),
  (hex) => (hex.length > 5 ? hex : hex.replace(/\w/g, '$&$&')),
);
const stopPair = pair(position, colorType, 'a position and a colour');
const stopObject = group({
  at: required(position, 'The value that has this colour.'),
  color: required(colorType, 'The colour, in sRGB.'),
});

const stop: Type<{ at?: number; color: string }, StopInput> = {
  schema: v.union([colorType.schema, stopPair.schema, stopObject.schema]),
  control: { type: 'custom' },
  read(value, path) {
    if (isRecord(value)) return stopObject.read(value, path);
    if (!Array.isArray(value)) return { color: colorType.read(value, path) };
    const [at, hex] = stopPair.read(value, path);
    return { at, color: hex };
  },
};

const stops = refine(list(stop, [1, MAX_STOPS], `a list of 1 to ${MAX_STOPS} colours or stops`), (all): Stop[] =>
  all.map(({ at, color }, i) => ({ at: at ?? i / Math.max(all.length - 1, 1), color })).sort((a, b) => a.at - b.at),
);
const name = choice(Object.keys(RAMPS) as RampName[]);
const custom = group({
  stops: required(stops, 'Colours, spread evenly, or stops with a position each.'),
  stepped: property(flag(), false, 'Hold each colour until the next stop.'),
  repeat: property(flag(), false, 'Wrap values outside 0 to 1 around.'),
});

/** A built-in ramp's name, a list of stops, or stops with options. */
export const rampType: Type<RampName | Ramp, RampInput> = {
  schema: v.union([name.schema, stops.schema, custom.schema]),
  control: { type: 'custom' },
  read(value, path) {
    if (Array.isArray(value)) return custom.read({ stops: value }, path);
    return isRecord(value) ? custom.read(value, path) : name.read(value, path);
  },
};
