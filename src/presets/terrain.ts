import type { GraphInput } from '../recipe/graph/nodes.ts';
import { graph, knob } from './graphs.ts';

const flat = { kind: 'noise', dimensions: 2 } as const;
const erosion = { kind: 'erosion', source: 'land', resolution: 512 } as const;
/** Breaks up the borders between a material's layers. */
const patches = { ...flat, seed: 9, frequency: 24, octaves: 5, H: 0.5 } as const;

export const TERRAIN_PRESETS: Record<string, GraphInput> = {
  'alpine-range': graph('Alpine range', {
    seed: 2,
    dimensions: 2,
    ramp: ['#3f6134', '#6d7f45', '#77705f', '#9a958f', '#ffffff'],
    params: {
      erosion: knob(0.5, 0, 1),
      sediment: knob(0.35, 0, 1),
      snowline: knob(0.46, 0.2, 1),
      treeline: knob(0.33, 0, 0.8),
    },
    nodes: {
      massifs: { ...flat, frequency: 3, octaves: 8, H: 0.9 },
      crests: { ...flat, seed: 1, fractal: 'ridged', frequency: 3.5, octaves: 5 },
      land: '0.05 + 0.95 * levels(massifs, 0.28, 0.7) * (0.7 + 0.3 * crests)',
      worn: { ...erosion, amount: 'erosion', sediment: 'sediment', angle: 50, relief: 0.16 },
      patches,
      steep: '0.16 * slope(worn, 0.002)',
      altitude: 'worn + 0.2 * (patches - 0.5)',
      snow: 'smoothstep(0, 0.04, altitude + 0.3 * min(worn.flow, 0.2) - 0.16 * max(steep - 0.7, 0) - snowline)',
    },
    output: 'worn',
    material: {
      relief: 0.16,
      color: [
        { value: '0.6 * patches + 0.6 * (1 - worn.wear)', ramp: ['#4a4643', '#7d766d', '#a39b8e'] },
        {
          value: 'patches',
          ramp: ['#55702f', '#97994f'],
          mask: 'smoothstep(0.16, 0, altitude + 0.2 * (steep - 0.6) - treeline)',
        },
        {
          color: '#27431f',
          mask: 'smoothstep(0, -0.06, altitude - treeline) * smoothstep(0.75, 0.45, worn.deposit + patches - 0.5)',
        },
        { color: '#aaa38c', mask: 'smoothstep(0.25, 0.9, worn.flow) * 0.7' },
        { color: '#f6f8fc', mask: 'snow' },
        { color: '#4d8fa3', mask: 'worn.water' },
      ],
      roughness: 'mix(0.9 - 0.35 * snow, 0.15, worn.water)',
    },
  }),
  canyon: graph('Canyon', {
    seed: 2,
    dimensions: 2,
    ramp: ['#6b5140', '#a5532f', '#d19a63', '#9c4a2b', '#dcb98a'],
    params: { width: knob(0.2, 0.08, 0.35), erosion: knob(0.5, 0, 1), ledges: knob(6, 1, 14) },
    nodes: {
      bends: { ...flat, frequency: 3, octaves: 4, H: 1.1 },
      plateau: { ...flat, seed: 1, frequency: 5, octaves: 7 },
      away: 'abs(y * aspect - 0.5 + 0.3 * (x - 0.5) + 0.9 * (bends - 0.5))',
      land: '0.04 + 0.06 * x + 0.66 * smoothstep(0, width, away) + 0.2 * plateau + 0.1 * min(away, 0.6)',
      caprock: '0.7 * smoothstep(0.66, 0.86, land)',
      worn: { ...erosion, amount: 'erosion', size: 0.1, sediment: 0.3, angle: 50, relief: 0.12, hardness: 'caprock' },
      patches,
      canyon: 'mix(worn, terraces(worn, ledges, 0.6), 0.6)',
      level: 'smoothstep(0.7, 0.2, 0.12 * slope(canyon, 0.002))',
    },
    output: 'canyon',
    material: {
      relief: 0.12,
      color: [
        {
          value: 'worn + 0.04 * (patches - 0.5)',
          ramp: [
            '#5e4a40',
            '#7a5240',
            '#b9764a',
            '#8e4529',
            '#cf935c',
            '#a04c2b',
            '#b96438',
            '#e0bd8c',
            '#a85a34',
            '#d2a878',
            '#c9a77c',
          ],
        },
        { color: '#cda274', mask: '0.7 * max(worn.deposit, 0.6 * level)' },
        { color: '#6f7442', mask: 'level * smoothstep(0.5, 0.75, patches + 0.4 * worn.flow)' },
        { color: '#47756c', mask: 'worn.water' },
      ],
      roughness: 'mix(0.95, 0.15, worn.water)',
    },
  }),
  'volcanic-island': graph('Volcanic island', {
    seed: 3,
    dimensions: 2,
    ramp: ['#12395c', '#3f9bb0', '#4c7a35', '#5b5048', '#b9b2ab'],
    params: {
      erosion: knob(0.4, 0, 1),
      sea: knob(0.2, 0.1, 0.5),
      crater: knob(0.04, 0.01, 0.1),
      snowline: knob(0.76, 0.4, 1),
    },
    nodes: {
      lumps: { ...flat, frequency: 4, octaves: 8 },
      away: 'length(x - 0.5, y - 0.5 / aspect) * max(aspect, 1)',
      cone: 'exp(-4.4 * max(away, 0.03))',
      land: 'max(cone + 0.1 - 0.5 * away * away + min(0.15 + 2 * away, 0.55) * (lumps - 0.5) - 0.03, 0)',
      plug: '0.8 * smoothstep(0.12, 0.04, away)',
      worn: { ...erosion, amount: 'erosion', sea: 'sea', size: 0.1, angle: 50, relief: 0.2, hardness: 'plug' },
      patches,
      bowl: 'smoothstep(crater, 0.3 * crater, away + 0.03 * (patches - 0.5))',
      island: 'max(worn - 4 * crater * bowl, sea)',
      altitude: 'worn + 0.25 * (patches - 0.5)',
    },
    output: 'island',
    material: {
      relief: 0.2,
      color: [
        { value: 'worn.wear', ramp: ['#38322f', '#7a5a48'] },
        {
          value: 'patches + 0.5 * (worn.wear - 0.5)',
          ramp: ['#8ba447', '#44742d', '#1f4a22'],
          mask: 'smoothstep(0.58, 0.42, altitude - 0.2 * worn.flow)',
        },
        { color: '#a3a35c', mask: '0.5 * worn.deposit * (worn < 0.5)' },
        { color: '#dccb9a', mask: 'smoothstep(0.012, 0.003, worn - sea)' },
        { color: '#f4f6fa', mask: 'smoothstep(0, 0.04, altitude + 0.3 * worn.flow - bowl - snowline)' },
        { value: 'sqrt(6 * (sea - worn))', ramp: ['#7fd0c4', '#2f93ad', '#175583', '#103a63'], mask: 'worn.water' },
      ],
      roughness: 'mix(0.9, 0.15, worn.water)',
    },
  }),
  'rolling-hills': graph('Rolling hills', {
    seed: 5,
    dimensions: 2,
    ramp: ['#3f6b33', '#6f9440', '#b3b562'],
    params: { erosion: knob(0.3, 0, 1), softness: knob(0.008, 0, 0.02), woods: knob(0.4, 0, 1) },
    nodes: {
      swells: { ...flat, frequency: 3.5, octaves: 5, H: 1.2 },
      land: '0.5 + 1.4 * (swells - 0.5)',
      worn: { ...erosion, amount: 'erosion', size: 0.25, angle: 25, relief: 0.1 },
      rounded: { kind: 'blur', source: 'worn', radius: 'softness', resolution: 256 },
      patches,
      hills: 'mix(rounded, worn, 0.15)',
    },
    output: 'hills',
    material: {
      relief: 0.1,
      color: [
        { value: 'hills + patches - 0.5', ramp: ['#5a8a38', '#7fa043', '#b9b866'] },
        { color: '#9d9580', mask: 'smoothstep(0.72, 0.85, patches * hills * 2) * (1 - worn.wear)' },
        { color: '#9db557', mask: '0.6 * worn.deposit' },
        {
          color: '#2f5528',
          mask: 'smoothstep(0, 0.08, patches + 12 * (rounded - worn) * (1 - worn.deposit) + 0.3 * worn.flow + 0.4 * woods - 0.78)',
        },
        { color: '#5590a8', mask: 'worn.water' },
      ],
      roughness: 'mix(0.9, 0.15, worn.water)',
    },
  }),
};
