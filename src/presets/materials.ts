import type { GraphInput } from '../recipe/graph/nodes.ts';
import type { NoiseInput } from '../recipe/kinds/noise.ts';
import { graph, knob } from './graphs.ts';

type NodeInput = NonNullable<GraphInput['nodes'][string]>;
type Extra = Omit<NoiseInput, 'kind' | 'frequency'>;
type Frequency = NoiseInput['frequency'] | string;

function material(name: string, properties: Omit<GraphInput, 'kind'>): GraphInput {
  return graph(name, { tile: true, dimensions: 2, ...properties });
}

/** Noise whose levels spread it over about 0 to 1, so that a threshold says how much it covers. */
function noise(seed: number, frequency: Frequency, octaves: number, H: number, extra: Extra = {}): NodeInput {
  return { kind: 'noise', dimensions: 2, seed, frequency, octaves, H, levels: [0.25, 0.75], ...extra } as NodeInput;
}

/** One octave of cells. Those of the same seed, frequency and warp have the same points, so those that must share them have a parameter for a seed. */
function cells(seed: number | string, frequency: Frequency, cell: NoiseInput['cell'], extra: Extra = {}): NodeInput {
  return { kind: 'noise', dimensions: 2, seed, basis: 'cellular', cell, frequency, octaves: 1, ...extra } as NodeInput;
}

const PLATES = { warp: { strength: 0.32, frequency: 7, octaves: 5 } };
const SETTS = { jitter: 0.66, warp: { strength: 0.2, frequency: 8, octaves: 2 } };
const CRUST = { warp: { strength: 0.6, frequency: 5, octaves: 6 } };
const SLABS = { warp: { strength: 0.5, frequency: 4, octaves: 6 } };

export const MATERIAL_PRESETS: Record<string, GraphInput> = {
  'rusty-iron': material('Rusty iron', {
    seed: 3,
    params: { rust: knob(0.45, 0, 1), pitting: knob(0.5, 0, 1), polish: knob(0.7, 0, 1) },
    nodes: {
      damp: noise(0, 4, 8, 0.5, { warp: { strength: 0.25 } }),
      tint: noise(1, 7, 7, 0.45),
      grain: noise(2, 90, 3, 0.2),
      dents: noise(3, 5, 3, 1),
      brushing: noise(4, [5, 220], 2, 0.3),
      pores: cells(5, 46, 'nearest'),
      decay: 'damp + 0.14 * (grain - 0.5) + 0.9 * (rust - 0.5)',
      stain: 'smoothstep(0.35, 0.52, decay)',
      crust: 'smoothstep(0.49, 0.54, decay)',
      flakes: 'smoothstep(0.6, 0.62, decay + 0.4 * (tint - 0.5))',
      pits: 'pitting * smoothstep(0.3, 0.08, pores + 0.5 * (0.55 - decay) + 0.4 * (tint - 0.3))',
      iron: '0.1 + 0.45 * dents + 0.002 * brushing + crust * (0.08 + 0.1 * grain + 0.12 * tint) + 0.12 * flakes - 0.2 * pits',
    },
    material: {
      color: [
        { name: 'Iron', value: '0.75 * tint + 0.25 * brushing', ramp: ['#8d9095', '#c0c2c5'] },
        { name: 'Stain', color: '#5a4636', mask: '0.75 * stain' },
        {
          name: 'Rust',
          value: '0.9 * tint + 0.3 * grain + 0.7 * (0.5 - decay)',
          ramp: ['#281b17', '#45281c', '#6b3a20', '#8f5226', '#ad7434'],
          mask: 'crust',
        },
        { name: 'Flakes', value: 'grain', ramp: ['#2e1c16', '#5e3320'], mask: '0.7 * flakes' },
        { name: 'Pits', color: '#22150f', mask: 'pits' },
      ],
      roughness: 'mix(0.55 - 0.45 * polish + 0.05 * brushing + 0.2 * stain, 0.8 + 0.15 * grain, max(crust, pits))',
      metallic: '1 - max(crust, pits)',
      relief: 0.012,
    },
  }),
  'mossy-rock': material('Mossy rock', {
    seed: 5,
    params: { moss: knob(0.45, 0, 1), cracks: knob(0.6, 0, 1), lichen: knob(0.5, 0, 1) },
    nodes: {
      mass: noise(0, [3, 4], 8, 0.95),
      blocks: cells(1, [3, 5], 'border', SLABS),
      facets: cells(2, [5, 8], 'nearest', {
        octaves: 4,
        H: 1.1,
        metric: 'manhattan',
        warp: { strength: 0.3, octaves: 4 },
      }),
      damp: noise(3, 4, 7, 0.55),
      mottle: noise(4, 12, 6, 0.35),
      grain: noise(5, 130, 3, 0.2),
      tufts: cells(6, 56, 'nearest'),
      fissure: 'cracks * smoothstep(0.09, 0, blocks) * smoothstep(0.1, 0.5, mass)',
      rock: '0.16 + 0.16 * mass + 0.4 * facets + 0.14 * smoothstep(0, 0.35, blocks) + 0.13 * terraces(mass + facets, 5, 0.8) - 0.14 * fissure + 0.012 * mottle + 0.004 * grain',
      growth: 'damp + 0.9 * (0.55 - rock) + 0.14 * (grain - 0.5) + 0.12 * (0.4 - tufts) + moss - 0.5',
      cover: 'smoothstep(0.5, 0.58, growth)',
      ground: 'rock + smoothstep(0.5, 0.75, growth) * (0.06 - 0.03 * tufts) + 0.012 * cover * grain',
    },
    material: {
      color: [
        {
          name: 'Rock',
          value: '0.6 * rock + 0.35 * mottle + 0.25 * grain - 0.1',
          ramp: ['#2f2d2b', '#57534d', '#7c776e', '#a8a296'],
        },
        { name: 'Soil', color: '#6b5439', mask: '0.5 * smoothstep(0.5, 0.1, mass)' },
        {
          name: 'Lichen',
          color: '#b9bda3',
          mask: '0.75 * smoothstep(0.95, 1.02, mottle + 0.15 * grain + 0.4 * lichen - 0.05)',
        },
        { name: 'Fissures', color: '#1d1b17', mask: 'fissure * fissure' },
        { name: 'Damp', color: '#3a3d22', mask: '0.65 * smoothstep(0.36, 0.54, growth)' },
        {
          name: 'Moss',
          value: '0.45 * grain + 0.3 * mottle - 0.35 * tufts + 0.8 * (growth - 0.3)',
          ramp: ['#1f2812', '#39461c', '#586628', '#858a3e'],
          mask: 'cover',
        },
      ],
      roughness: 'mix(0.58 + 0.25 * mottle, 0.97, cover)',
      relief: 0.13,
    },
  }),
  'cracked-mud': material('Cracked mud', {
    seed: 2,
    params: {
      plates: knob(6, 3, 14),
      gaps: knob(0.5, 0.1, 1),
      curl: knob(0.5, 0, 1),
      damp: knob(0.2, 0, 1),
      layout: knob(0, 0, 100),
    },
    nodes: {
      borders: cells('layout', 'plates', 'border', PLATES),
      shade: cells('layout', 'plates', 'value', PLATES),
      crazing: cells(1, 15, 'border', { warp: { strength: 0.5, frequency: 14, octaves: 4 } }),
      swell: noise(2, 4, 7, 0.7),
      silt: noise(3, 20, 5, 0.5),
      grain: noise(4, 150, 2, 0.2),
      inside: 'borders - gaps * (0.02 + 0.09 * swell) + 0.02 * (silt - 0.5)',
      plate: 'smoothstep(-0.025, 0.025, inside)',
      hairlines: 'smoothstep(0.06, 0, crazing) * smoothstep(0.5, 0.25, swell + 0.2 * (silt - 0.5))',
      lip: 'curl * exp(-7 * max(inside, 0)) * (0.5 + shade)',
      top: '0.5 + 0.12 * shade + 0.12 * swell + 0.2 * lip - 0.1 * hairlines + 0.03 * silt',
      mud: 'mix(0.05 + 0.12 * silt, top, plate) + 0.01 * grain',
      wet: 'smoothstep(0.25, -0.25, swell + 0.3 * lip + 0.2 - 1.5 * damp)',
    },
    material: {
      color: [
        { name: 'Gaps', value: 'silt', ramp: ['#21170f', '#463221'] },
        {
          name: 'Plates',
          value: '0.3 * swell + 0.2 * silt + 0.14 * grain + 0.16 * shade + 0.35 * lip',
          ramp: ['#77583a', '#9d7c56', '#b99b73', '#d3bd98'],
          mask: 'plate * plate',
        },
        { name: 'Hairlines', color: '#46321f', mask: '0.7 * hairlines * plate' },
        { name: 'Damp', color: '#3d2a1a', mask: '0.6 * wet' },
      ],
      roughness: 'mix(0.86 + 0.1 * grain, 0.4, wet)',
      relief: 0.035,
    },
  }),
  'wood-planks': material('Wood planks', {
    seed: 4,
    params: { boards: knob(6, 2, 16), knots: knob(0.6, 0, 1), wear: knob(0.4, 0, 1), varnish: knob(0.4, 0, 1) },
    nodes: {
      drift: noise(0, [2, 5], 3, 1.4),
      fibres: noise(1, [7, 260], 3, 0.3),
      streaks: noise(2, [2, 36], 4, 0.6),
      branches: cells(3, [3, 5], 'nearest'),
      scuffs: noise(4, [4, 7], 7, 0.5),
      // Each row of boards is slid along by its own amount, and each board shows its own part of the tree.
      along: 'x + check_random(1, boards)',
      board: 'at(check_random(1, boards, 1), along)',
      across: 'check_y(1, boards)',
      toEnd: '0.5 - abs(fract(along) - 0.5)',
      toSide: '(0.5 - abs(across - 0.5)) / (aspect * boards)',
      knot: 'knots * exp(-11 * at(branches, along, y + board))',
      year: '7 * across + 6 * at(drift, along, y + board) + 7 * knot + 0.35 * fibres',
      latewood: 'curve(fract(year), 0, 0.15, 0.5, 0.3, 0.85, 1, 1, 0.15)',
      grain: '0.35 * at(streaks, along, y + board) + 0.3 * fibres + 0.24 * (1 - latewood)',
      joint: 'min(toEnd, toSide) - 0.003 * wear * streaks',
      face: 'smoothstep(0.0005, 0.005, joint)',
      nail: 'smoothstep(0.0055, 0.0035, length(toEnd - 0.022, toSide - 0.22 / (aspect * boards)))',
      worn: 'smoothstep(0.9, 1.4, scuffs + 0.4 * fibres + 0.6 * wear)',
      planks: '0.05 + face * (0.6 + 0.15 * board + 0.1 * sin(pi * across) + (0.04 + 0.14 * wear) * grain) - 0.1 * nail',
    },
    material: {
      color: [
        {
          name: 'Wood',
          value: 'grain + 0.3 * board - 0.08 - 0.9 * smoothstep(0.1, 0.4, knot)',
          ramp: ['#2f1a0d', '#58341a', '#82542c', '#a67543', '#c59a63'],
        },
        { name: 'Wear', color: '#a39178', mask: '0.5 * worn' },
        { name: 'Grime', color: '#2a1a0f', mask: '0.45 * smoothstep(0.03, 0, joint) * scuffs' },
        { name: 'Joints', color: '#140d08', mask: '1 - face' },
        { name: 'Nails', color: '#55524f', mask: 'nail' },
      ],
      roughness: 'mix(0.75 - 0.6 * varnish + 0.14 * (fibres - latewood), 0.85, max(worn, 1 - face))',
      metallic: 'nail',
      relief: 0.012,
    },
  }),
  'brick-wall': material('Brick wall', {
    seed: 6,
    params: { columns: knob(4, 2, 10), mortar: knob(0.4, 0.1, 1), wear: knob(0.5, 0, 1), grime: knob(0.4, 0, 1) },
    nodes: {
      chips: noise(0, 18, 6, 0.75),
      clay: noise(1, [10, 16], 6, 0.45),
      sand: noise(2, 170, 2, 0.2),
      weather: noise(3, [5, 2], 7, 0.55),
      pores: cells(4, [60, 80], 'nearest'),
      // An even number, or the shifted rows would not tile.
      rows: '3 * columns + mod(columns, 2)',
      firing: 'brick_random(columns, rows)',
      lean: '(brick_random(columns, rows, 0.5, 1) - 0.5) * (brick_x(columns, rows) - 0.5)',
      proud: 'brick_random(columns, rows, 0.5, 2)',
      chipped: 'wear * (0.02 * chips + 0.09 * smoothstep(0.6, 1, chips))',
      inside: 'columns * bricks(columns, rows) - 0.04 * mortar - 0.006 * proud - 0.7 * chipped',
      brick: 'smoothstep(-0.004, 0.006, inside)',
      holes: 'smoothstep(0.2, 0.06, pores + 0.5 * clay - 0.25 * wear)',
      face: '0.42 + 0.22 * smoothstep(0, 0.03, inside) + 0.14 * proud + 0.25 * lean + 0.1 * clay - 0.12 * holes',
      wall: 'mix(0.14 + 0.14 * chips + 0.06 * sand, face + 0.025 * sand, brick)',
    },
    material: {
      color: [
        { name: 'Mortar', value: '0.5 * sand + 0.5 * chips', ramp: ['#6f695e', '#b5ad9c'] },
        {
          name: 'Bricks',
          value: '0.55 * firing + 0.35 * clay + 0.16 * sand',
          ramp: ['#3f2622', '#6a3024', '#8c3f2a', '#a35434', '#bd7c52'],
          mask: 'brick',
        },
        { name: 'Holes', color: '#33190f', mask: '0.7 * holes * brick' },
        { name: 'Salts', color: '#c4b9a8', mask: '0.5 * grime * smoothstep(0.6, 1, weather + 0.3 * (sand - 0.5))' },
        { name: 'Soot', color: '#211c17', mask: '0.9 * grime * smoothstep(0.5, 0.05, weather)' },
      ],
      roughness: 'mix(0.96, 0.68 + 0.14 * firing + 0.14 * sand, brick)',
      relief: 0.018,
    },
  }),
  cobblestones: material('Cobblestones', {
    seed: 9,
    params: {
      stones: knob(7, 4, 16),
      earth: knob(0.4, 0, 1),
      moss: knob(0.4, 0, 1),
      wet: knob(0.15, 0, 1),
      layout: knob(0, 0, 100),
    },
    nodes: {
      borders: cells('layout', 'stones', 'border', SETTS),
      middles: cells('layout', 'stones', 'nearest', SETTS),
      shade: cells('layout', 'stones', 'value', SETTS),
      lumps: noise(1, 14, 6, 0.8),
      speckle: noise(2, 120, 3, 0.15),
      damp: noise(3, 4, 6, 0.55),
      gravel: cells(4, 75, 'nearest'),
      // The distance from the middle cuts off the corners.
      inside: 'smin(borders, 0.78 - middles, 0.3) + 0.04 * (lumps - 0.5)',
      dome: '1 - pow(1 - clamp(inside / 0.3, 0, 1), 3)',
      stone: 'dome * (0.72 + 0.2 * fract(7 * shade) - 0.5 * middles * middles) + 0.08 * lumps + 0.008 * speckle',
      soil: '0.08 + 0.4 * earth + 0.08 * damp - 0.09 * gravel + 0.02 * speckle',
      bare: 'smoothstep(-0.02, 0.03, stone - soil)',
      green: 'smoothstep(0.95, 1.1, damp + moss + 0.3 * speckle - 0.1) * smoothstep(0.16, 0.02, stone - soil)',
      street: 'smax(stone, soil, 0.04) + 0.04 * green * speckle',
    },
    material: {
      color: [
        { name: 'Soil', value: '0.8 - gravel + 0.4 * (speckle - 0.5)', ramp: ['#231d17', '#453a2d', '#7c705d'] },
        {
          name: 'Stones',
          value: 'shade',
          ramp: ['#55575b', '#847c70', '#686a6c', '#968d7f', '#75655a', '#7d8083'],
          mask: 'bare',
        },
        {
          name: 'Speckle',
          value: '0.55 * speckle + 0.45 * lumps',
          ramp: ['#1a1918c0', '#55524e00', '#d8d2c690'],
          mask: 'bare',
        },
        { name: 'Dirt', color: '#352c22', mask: '0.6 * bare * smoothstep(0.3, 0, stone - soil)' },
        { name: 'Moss', value: 'speckle', ramp: ['#252f15', '#58652b'], mask: 'green' },
        { name: 'Wet', color: '#14120f', mask: '0.45 * wet' },
      ],
      roughness: 'mix(0.95, 0.85 - 0.3 * dome + 0.15 * speckle, bare * (1 - green)) * (1 - 0.75 * wet)',
      relief: 0.04,
    },
  }),
  'carved-stone': material('Carved stone', {
    seed: 4,
    params: { bevel: knob(0.014, 0.004, 0.04), wear: knob(0.4, 0, 1), dirt: knob(0.6, 0, 1) },
    nodes: {
      lumps: noise(0, 12, 5, 0.7),
      grain: noise(1, 110, 3, 0.2),
      damp: noise(2, 4, 6, 0.55),
      across: 'fract(2 * x) - 0.5',
      up: 'fract(2 * y * aspect) - 0.5',
      petals: 'length(across, up) < 0.14 + 0.25 * abs(cos(3 * atan2(up, across)))',
      // Any mask will do here: the rest gives it a bevel, and a groove around it.
      figure: 'max(petals * (abs(length(across, up) - 0.085) > 0.014), abs(across) + abs(up) > 0.84)',
      edge: { kind: 'distance', source: 'figure', resolution: 512 },
      carving: '0.3 + 0.5 * smoothstep(0.002, -bevel, edge) - 0.16 * smoothstep(0.007, 0.002, abs(edge - 0.022))',
      light: { kind: 'occlusion', source: 'carving', relief: 0.1, resolution: 512 },
      grime: 'smoothstep(0, 0.6, dirt * (1 - light) * (1 + 2 * damp) + 0.2 * dirt * (damp + grain - 1.1))',
      stone: 'carving * (1 - 0.3 * wear * smoothstep(0.55, 0.9, lumps)) + 0.1 * wear * lumps + 0.012 * grain',
    },
    output: 'stone',
    material: {
      color: [
        { value: '0.45 * lumps + 0.3 * grain + 0.3 * carving', ramp: ['#8f8068', '#b9a98c', '#d9cdb4'] },
        { value: 'damp + 0.4 * (grain - 0.5)', ramp: ['#3a3026', '#3c4128'], mask: '0.9 * grime' },
      ],
      roughness: '0.75 + 0.2 * grime',
      relief: 0.02,
    },
  }),
  'glowing-lava': material('Glowing lava', {
    seed: 8,
    params: { plates: knob(5, 2, 12), melt: knob(0.45, 0, 1), heat: knob(0.7, 0, 1) },
    nodes: {
      borders: cells(0, 'plates', 'border', CRUST),
      crazing: cells(1, 14, 'border', { warp: { strength: 0.7, frequency: 12, octaves: 4 } }),
      warmth: noise(2, 3, 5, 0.8),
      ropes: noise(3, 9, 5, 0.8, { warp: { strength: 1.6, frequency: 6, octaves: 3 } }),
      clinker: noise(4, 26, 5, 0.55),
      bubbles: cells(5, 70, 'nearest'),
      inside: 'borders - melt * 0.26 * warmth * warmth + 0.05 * (clinker - 0.5)',
      crust: 'smoothstep(-0.01, 0.05, inside)',
      veins: 'smoothstep(0.09, 0, crazing)',
      holes: 'smoothstep(0.3, 0.1, bubbles + 0.4 * (clinker - 0.4))',
      rock: '0.34 + 0.3 * smoothstep(0, 0.4, inside) + 0.16 * ropes + 0.12 * clinker - 0.08 * veins - 0.05 * holes',
      lava: 'mix(0.08 + 0.08 * ropes, rock, crust)',
      molten: '0.62 + 0.4 * smoothstep(0.02, -0.08, inside) - 0.45 * smoothstep(0.35, 0.85, ropes) * clinker',
      embers: 'exp(-16 * max(inside, 0)) * 0.4 + 0.6 * veins * smoothstep(0.3, 0.9, warmth + 0.3 - inside) * clinker',
      glow: '(0.3 + heat) * mix(molten, embers, crust)',
    },
    material: {
      color: [
        { name: 'Crust', value: '0.6 * clinker + 0.4 * ropes - 0.4 * holes', ramp: ['#141212', '#2b2726', '#4b4441'] },
        { name: 'Melt', value: 'glow', ramp: ['#1c0603', '#5a1404', '#b8480c'], mask: '1 - crust' },
      ],
      emission: [
        { name: 'Glow', value: 'glow', ramp: ['#000000', '#3d0400', '#b01c02', '#f56008', '#ffae28', '#ffe58a'] },
      ],
      roughness: 'mix(0.7, 0.62 + 0.35 * clinker, crust)',
      relief: 0.055,
    },
  }),
  ice: material('Ice', {
    seed: 11,
    params: { shards: knob(4, 2, 10), frost: knob(0.35, 0, 1), bubbles: knob(0.5, 0, 1) },
    nodes: {
      borders: cells(0, 'shards', 'border', { warp: { strength: 0.14, frequency: 6, octaves: 6 } }),
      deeper: cells(1, [6, 8], 'border', { warp: { strength: 0.3, frequency: 5, octaves: 5 } }),
      depths: noise(2, 3, 6, 0.8, { warp: { strength: 0.6 } }),
      rime: noise(3, 4, 8, 0.45),
      crystals: noise(4, 140, 2, 0.1),
      air: cells(5, 44, 'nearest'),
      ripples: noise(6, 7, 3, 1.2),
      crack: 'smoothstep(0.006 + 0.02 * rime, 0, borders)',
      // A crack goes down at a slant, so it shows as a pale sheet to one side.
      sheet:
        'exp(-11 * borders) * smoothstep(0.3, -0.9, (dx(borders, 0.002) + dy(borders, 0.002)) / shards) * (0.3 + rime)',
      veil: '(exp(-45 * deeper) + 0.4 * exp(-8 * deeper)) * smoothstep(0.35, 0.8, ripples)',
      trapped: 'smoothstep(0.04, 0, air - 0.3 * bubbles * (depths + ripples - 0.85)) * step(0.85, depths + ripples)',
      snow: 'smoothstep(0.92, 1.35, rime + frost + 0.15 * crystals + 0.15 * exp(-9 * borders) - 0.05)',
      ice: '0.25 + 0.3 * ripples + 0.15 * smoothstep(0, 0.2, borders) - 0.16 * crack + snow * (0.06 + 0.04 * crystals)',
    },
    material: {
      color: [
        { name: 'Depths', value: '0.8 * depths + 0.2 * rime', ramp: ['#1a415a', '#346b87', '#5f9bb2', '#9cc8d6'] },
        { name: 'Sheets', color: '#b5e0ec', mask: '0.5 * veil + 0.6 * sheet' },
        { name: 'Cracks', color: '#e4f5fa', mask: 'max(0.9 * crack, 0.65 * bubbles * trapped + 0.2 * trapped)' },
        { name: 'Frost', value: 'crystals', ramp: ['#c2dae6', '#f2f8fb'], mask: '0.9 * snow' },
      ],
      roughness: '0.06 + 0.08 * rime + 0.65 * max(snow, crack)',
      relief: 0.014,
    },
  }),
};
