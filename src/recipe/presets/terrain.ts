import type { GraphInput } from '../graph/nodes.ts';

export const TERRAIN_PRESETS: Record<string, GraphInput> = {};
