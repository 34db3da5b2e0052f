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
  smoke: even('#050506 #17191d #41454d #8b9099 #eef0f3'),
  water: ramp([
    [0, '#064b6e'],
    [0.5, '#0a769a'],
    [0.74, '#1ba2b8'],
    [0.88, '#7fdfe0'],
    [1, '#ffffff'],
  ]),
  lava: ramp([
    [0, '#fff3b0'],
    [0.08, '#ffab24'],
    [0.17, '#d8400a'],
    [0.28, '#5c1208'],
    [0.42, '#1f1210'],
    [1, '#37302f'],
  ]),
  alpine: ramp([
    [0, '#27401f'],
    [0.25, '#4d6234'],
    [0.45, '#6f6650'],
    [0.68, '#7d7873'],
    [0.8, '#dfe3e8'],
    [1, '#ffffff'],
  ]),
  marble: ramp([
    [0, '#3a3d45'],
    [0.07, '#8b8c90'],
    [0.2, '#cfcdca'],
    [0.45, '#ebe9e5'],
    [1, '#fdfcfa'],
  ]),
  wood: even(`${'#c8935a #bf864d #ad723c #77451f #cf9d66 #c48d55 #8c5528 '.repeat(8)}#c8935a`, true),
  rust: ramp([
    [0, '#7fa3a6'],
    [0.36, '#5a8187'],
    [0.41, '#8d8c78'],
    [0.44, '#3d2214'],
    [0.5, '#b5622a'],
    [0.62, '#8a3e18'],
    [0.78, '#54240f'],
    [1, '#21100a'],
  ]),
  clay: ramp([
    [0, '#140c07'],
    [0.04, '#2c1b0f'],
    [0.07, '#8f6a44'],
    [0.13, '#c9a576'],
    [0.45, '#bb9464'],
    [1, '#a67e51'],
  ]),
} satisfies Record<string, Ramp>;

export type RampName = keyof typeof RAMPS;

/** The stops that a recipe's `ramp` stands for. With none, values are shown as grey. */
export function resolveRamp(ramp: RampName | Ramp = 'grey'): Ramp {
  return typeof ramp === 'string' ? RAMPS[ramp] : ramp;
}
