/** A colour, `#rrggbb` or `#rrggbbaa` in sRGB, at a value from 0 to 1. */
export interface Stop {
  at: number;
  color: string;
}

export interface Ramp {
  /** In rising order of `at`. */
  stops: Stop[];
  /** Each colour holds until the next stop, rather than blending into it. */
  stepped: boolean;
  /** Values outside [0, 1] wrap around, rather than taking the colour of the nearer end. */
  repeat: boolean;
}

function ramp(stops: [at: number, color: string][], repeat = false): Ramp {
  return { stops: stops.map(([at, color]) => ({ at, color })), stepped: false, repeat };
}

function even(colors: string, repeat = false): Ramp {
  const stops = colors.split(' ').map((color, i, all): [number, string] => [i / (all.length - 1), color]);
  return ramp(stops, repeat);
}

/** Saved recipes name these, so a released ramp never changes. */
export const RAMPS = {
  grey: even('#000000 #ffffff'),
  hue: even('#ff0000 #ffff00 #00ff00 #00ffff #0000ff #ff00ff #ff0000', true),
  terrain: ramp([
    [0, '#0a2143'],
    [0.36, '#17588c'],
    [0.47, '#4fa9bd'],
    [0.49, '#e3d5a3'],
    [0.53, '#7da453'],
    [0.66, '#38683a'],
    [0.8, '#766a58'],
    [0.9, '#a8a29a'],
    [0.96, '#ffffff'],
  ]),
  fire: even('#000000 #3d0602 #a81c04 #f2690d #ffc53d #fffbe0'),
  ice: even('#050b1f #16356b #3c7fb8 #9bd4ea #ffffff'),
  sky: even('#2060b8 #4a8bd8 #a9cbee #ffffff #e4e9f0'),
  dusk: even('#120d31 #472268 #a83a72 #ee7c56 #fdd692 #fffbea'),
  moss: even('#0c1710 #24482a #5f8a3a #b4c764 #f3f1c4'),
} satisfies Record<string, Ramp>;

export type RampName = keyof typeof RAMPS;

/** The stops that a recipe's `ramp` stands for. With none, values are shown as grey. */
export function resolveRamp(ramp: RampName | Ramp = 'grey'): Ramp {
  return typeof ramp === 'string' ? RAMPS[ramp] : ramp;
}
