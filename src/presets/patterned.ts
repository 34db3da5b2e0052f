// Materials that are laid out by the functions for bonds, cloth, scratches and scattered copies.
import type { GraphInput } from '../recipe/graph/nodes.ts';
import { knob } from './graphs.ts';
import { cells, material, noise } from './material-nodes.ts';

/** The arguments of one layer of leaves. Each leaf of it covers those that fell before. */
const fall = (count: number, salt: number): string => `leaf > 0, ${count}, 1, 1, 0.2, ${salt}, leaves, 2`;
/** Top first. */
const FALLS = [fall(5, 1), fall(6, 2), fall(7, 3), fall(6, 4), fall(7, 5)];

/** What `part` gives for the highest layer that has a leaf at the point, and 0 on bare ground. */
const ofTopLeaf = (part: (layer: string, depth: number) => string): string =>
  `${FALLS.map((layer, depth) => `fall${depth + 1} ? ${part(layer, depth)} : `).join('')}0`;

export const PATTERNED_PRESETS: Record<string, GraphInput> = {
  'parquet-floor': material('Parquet floor', {
    seed: 3,
    params: { length: knob(5, 2, 8), variety: knob(0.6, 0, 1), wear: knob(0.3, 0, 1), varnish: knob(0.65, 0, 1) },
    nodes: {
      drift: noise(0, [3, 9], 3, 1.3),
      fibres: noise(1, [9, 300], 3, 0.3),
      streaks: noise(2, [3, 50], 4, 0.6),
      traffic: noise(3, 3, 6, 0.6),
      // The bond is laid on the diagonal, where it still tiles. The shifts keep its joints off the middles of pixels.
      u: 'x + y * aspect + 0.0137',
      v: '(y * aspect - x + 0.0071) / aspect',
      ratio: 'round(length)',
      joint: 'at(herringbone(1, 1, ratio), u, v)',
      board: 'at(herringbone_random(1, 1, ratio), u, v)',
      cut: 'at(herringbone_random(1, 1, ratio, 1), u, v)',
      along: 'at(herringbone_x(1, 1, ratio), u, v)',
      across: 'at(herringbone_y(1, 1, ratio), u, v)',
      // Each board shows its own part of the tree, and its rings arch where it was sawn near the pith.
      gx: '0.35 * along + cut',
      gy: '0.35 * across / ratio + board',
      fibre: 'at(fibres, gx, gy)',
      year: '7 * length(across + 0.7 - 2.4 * cut, 0.15 + 0.45 * along) + 2.6 * at(drift, gx, gy) + 0.45 * fibre',
      latewood: 'curve(fract(year), 0, 0.15, 0.5, 0.3, 0.85, 1, 1, 0.15)',
      grain: '0.3 * at(streaks, gx, gy) + 0.26 * fibre + 0.2 * (1 - latewood)',
      face: 'smoothstep(0, 0.003, joint)',
      scuffs: 'wear * scratches(3, 5, 0.003, 0, 1, 0.7)',
      worn: 'smoothstep(0.75, 1.4, traffic + 0.3 * fibre + 0.6 * wear)',
      floor:
        '0.1 + face * (0.62 + 0.12 * cut + 0.12 * (board - 0.5) * (along - 0.5) + (0.03 + 0.1 * worn) * grain) - 0.08 * scuffs',
    },
    material: {
      color: [
        {
          name: 'oak',
          value: 'grain + 0.15 + 0.6 * variety * (board - 0.5)',
          ramp: ['#3d2210', '#6b401d', '#966230', '#b9864a', '#d6ad72'],
        },
        { name: 'wear', color: '#c4ab86', mask: '0.35 * worn + 0.7 * scuffs' },
        { name: 'dirt', color: '#3a2412', mask: '0.35 * smoothstep(0.014, 0, joint) * traffic' },
        { name: 'joints', color: '#1c1109', mask: '0.9 * (1 - face)' },
      ],
      roughness: 'mix(0.7 - 0.6 * varnish + 0.1 * (fibre - latewood), 0.8, max(0.7 * worn, scuffs, 1 - face))',
      relief: 0.005,
    },
  }),
  'woven-cloth': material('Woven cloth', {
    seed: 7,
    params: { twill: knob(2, 1, 3), tightness: knob(0.7, 0, 1), plaid: knob(1, 0, 1), fuzz: knob(0.5, 0, 1) },
    nodes: {
      sway: noise(0, [3, 7], 3, 1),
      sag: noise(1, [7, 3], 3, 1),
      fibres: noise(2, [40, 200], 2, 0.3),
      slubs: noise(3, [9, 60], 2, 0.8),
      lint: noise(4, 150, 2, 0.2),
      // No thread is quite straight. 48 threads hold a whole number of repeats of each twill.
      u: 'x + 0.007 * sway',
      v: 'y + 0.007 * sag',
      float: 'round(twill)',
      width: '0.7 + 0.29 * tightness',
      threads: 'at(weave(48, 48, width, float), u, v)',
      upright: 'at(weave_upright(48, 48, width, float), u, v)',
      thread: 'at(weave_random(48, 48, width, float), u, v)',
      along: 'at(weave_x(48, 48, width, float), u, v)',
      across: 'at(weave_y(48, 48, width, float), u, v)',
      // The yarn is twisted, so its plies and fibres run at a slant.
      twist: '60 * along + 1.1 * across + 9 * thread',
      ply: 'abs(sin(pi * twist))',
      fibre: 'at(fibres, along, (twist / 60 + thread) / aspect)',
      slub: 'at(slubs, along, thread)',
      // The same order of colours runs both ways, mirrored about the middle.
      sett: 'plaid * abs((floor(48 * fract(upright ? u : v * aspect)) + 0.5) / 24 - 1)',
      hairs: 'fuzz * scratches(7, 6, 0.003, 0, 1, 1)',
      cloth:
        'max(0.04 + threads * (0.62 + 0.14 * slub + 0.09 * ply + 0.05 * fibre) + 0.04 * fuzz * lint, 0.9 * sqrt(hairs))',
    },
    material: {
      color: [
        { name: 'ground', color: '#27405e' },
        { name: 'band', color: '#3c6650', mask: 'sett > 0.42' },
        { name: 'stripe', color: '#9c3530', mask: 'sett > 0.25 && sett < 0.34 || sett > 0.75 && sett < 0.84' },
        { name: 'line', color: '#d9cba6', mask: 'sett > 0.96' },
        { name: 'yarn', value: '0.12 + 0.16 * thread + 0.2 * slub + 0.28 * fibre + 0.16 * ply', blend: 'overlay' },
        { name: 'gaps', color: '#0d1014', mask: '0.9 * smoothstep(0.6, 0, threads)' },
        { name: 'fuzz', color: '#aab2b4', mask: '0.9 * hairs + 0.2 * fuzz * smoothstep(0.55, 1, lint)' },
      ],
      roughness: '0.95 - 0.15 * threads * ply',
      relief: 0.009,
    },
  }),
  'brushed-steel': material('Brushed steel', {
    seed: 5,
    params: { brushing: knob(0.6, 0, 1), wear: knob(0.5, 0, 1), smudges: knob(0.4, 0, 1), grit: knob(300, 100, 500) },
    nodes: {
      fine: noise(0, [5, 'grit'], 3, 0.15),
      coarse: noise(1, [2, 'grit / 5'], 3, 0.5),
      sheen: noise(2, [1, 6], 3, 1),
      grease: noise(3, 3, 7, 0.65, { warp: { strength: 0.5 } }),
      skips: noise(4, 40, 3, 0.4),
      pores: cells(5, 30, 'nearest'),
      lines: 'brushing * (0.7 * fine + 0.3 * coarse - 0.5)',
      // A point that is dragged over steel bites and skips.
      gouges: 'scratches(2, 6, 0.005, 0.5, 0.8, 0.35) * smoothstep(-0.1, 0.6, skips)',
      hairlines: 'scratches(5, 10, 0.0026, 0, 1, 0.6, 1) * smoothstep(0.2, 0.7, grease)',
      dings: 'smoothstep(0.1, 0.02, pores + 0.3 * skips)',
      marks: 'min(2 * wear * max(gouges, 0.5 * hairlines, 0.6 * dings), 1)',
      film: 'smudges * smoothstep(0.4, 0.95, grease + 0.25 * lines)',
      steel: '0.62 + 0.2 * sheen + 0.14 * lines - 0.55 * marks',
    },
    material: {
      color: [
        { name: 'steel', value: '0.35 + 0.3 * sheen + 0.9 * lines', ramp: ['#8e9297', '#d2d5d8'] },
        { name: 'film', color: '#6f6b63', mask: '0.5 * film' },
        { name: 'fresh metal', color: '#e9ebed', mask: '0.8 * smoothstep(0, 0.4, marks)' },
        { name: 'dirt', color: '#55534f', mask: '0.7 * smoothstep(0.45, 0.9, marks)' },
      ],
      roughness: '0.2 + 0.2 * brushing + 0.3 * lines + 0.3 * film + 0.25 * marks',
      metallic: 1,
      relief: 0.0016,
    },
  }),
  'forest-floor': material('Forest floor', {
    seed: 4,
    params: { leaves: knob(0.95, 0, 1), decay: knob(0.4, 0, 1), moss: knob(0.4, 0, 1), wet: knob(0.2, 0, 1) },
    nodes: {
      humus: noise(1, 9, 6, 0.6),
      blotches: noise(2, 26, 4, 0.6),
      grain: noise(3, 140, 2, 0.2),
      crumbs: cells(4, 60, 'nearest'),
      // One leaf, tip up, for scatter to copy. Each has its own bend.
      rise: 'y - 0.5 / aspect',
      aside: 'abs(x - 0.5 - (fract(64 * copy_random()) - 0.5) * (rise * rise - 0.1))',
      blade: '0.31 * (1 - 5.4 * (rise - 0.06) * (rise - 0.06)) * (0.9 - 0.7 * rise)',
      leaf: 'max(blade * (1 - 0.1 * fract(11 * (rise - 0.7 * aside))), 0.012 * (rise < 0)) - aside',
      ...Object.fromEntries(FALLS.map((layer, depth) => [`fall${depth + 1}`, `scatter_random(${layer})`])),
      // Only the leaf that shows gets veins and a colour.
      own: ofTopLeaf((_, depth) => `fall${depth + 1}`),
      level: ofTopLeaf((_, depth) => String(FALLS.length - depth)),
      up: `(${ofTopLeaf((layer) => `scatter_y(${layer})`)}) - 0.5`,
      side: `(${ofTopLeaf((layer) => `scatter_x(${layer})`)}) - 0.5`,
      out: 'abs(side - (fract(64 * own) - 0.5) * (up * up - 0.1))',
      rib: 'abs(fract(7 * (up - 0.8 * out)) - 0.5)',
      veins: 'max(smoothstep(0.02, 0.005, out), 0.6 * smoothstep(0.1, 0.02, rib))',
      rot: 'smoothstep(0.3, 1.2, decay + 0.55 * blotches + 0.7 * out - 0.11 * level + 0.4 * fract(9 * own))',
      soil: '0.06 + 0.12 * humus - 0.05 * crumbs + 0.02 * grain',
      twigs: 'scratches(3, 4, 0.016, 0, 1, 0.5) * (level < 3)',
      green: 'smoothstep(0.95, 1.15, humus + moss + 0.2 * grain) * (level == 0)',
      curl: '(2.4 * fract(5 * own) - 0.8) * out * out + 0.25 * (fract(17 * own) - 0.5) * up + 0.035 * rib - 0.008 * veins',
      floor:
        'max(level ? 0.2 + 0.11 * level + curl + 0.05 * humus + 0.035 * blotches : soil + 0.05 * green * grain, 0.6 * pow(twigs, 0.3))',
    },
    material: {
      color: [
        {
          name: 'soil',
          value: '0.5 * humus + 0.4 * grain - 0.4 * crumbs + 0.15',
          ramp: ['#17110c', '#33261a', '#57442f'],
        },
        { name: 'moss', value: 'grain', ramp: ['#232b14', '#4e592a'], mask: 'green' },
        {
          name: 'leaves',
          value: '0.85 * own + 0.25 * blotches - 0.25 * out',
          ramp: ['#4f2e1b', '#74391f', '#6f4c2b', '#965a28', '#8e6c3e', '#ab8640', '#6f6e36'],
          mask: 'level > 0',
        },
        { name: 'veins', color: '#bf9f68', mask: '0.5 * veins * (level > 0)' },
        { name: 'rot', value: 'grain', ramp: ['#2a1b10', '#4a331e'], mask: '0.9 * rot * (level > 0)' },
        { name: 'specks', value: '0.15 + 0.6 * grain', blend: 'overlay', mask: 0.2 },
        { name: 'twigs', value: 'grain', ramp: ['#33261b', '#6b5843'], mask: 'smoothstep(0, 0.06, twigs)' },
        { name: 'damp', color: '#120d08', mask: '0.4 * wet' },
      ],
      roughness: '(level ? 0.62 + 0.25 * rot + 0.1 * grain : 0.95) * (1 - 0.6 * wet)',
      occlusion: '0.6 + level / 12.5',
      relief: 0.04,
    },
  }),
};
