// The fractals are Musgrave's, from Texturing and Modeling: A Procedural Approach, in the forms that Blender uses.
export const FRACTALS = ['fbm', 'turbulence', 'ridged', 'multifractal', 'hybrid', 'hetero'] as const;
export type Fractal = (typeof FRACTALS)[number];

interface Spectrum {
  octaves: number;
  lacunarity: number;
  H: number;
}

type Interval = [low: number, high: number];

/** Each octave's amplitude. Where `octaves` has a fraction, the last one's is scaled by that. */
export function octaveWeights({ octaves, lacunarity, H }: Spectrum): number[] {
  return Array.from({ length: Math.ceil(octaves) }, (_, i) => Math.min(octaves - i, 1) * lacunarity ** (-H * i));
}

function times([a, b]: Interval, [c, d]: Interval): Interval {
  return [Math.min(a * c, a * d, b * c, b * d), Math.max(a * c, a * d, b * c, b * d)];
}

/** The least and the most that a fractal can be before it is normalised, over noise in [-1, 1], by interval arithmetic. */
export function fractalBounds(recipe: Spectrum & { fractal: Fractal; offset: number; gain: number }): Interval {
  const { fractal, offset, gain } = recipe;
  const weights = octaveWeights(recipe);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (fractal === 'fbm') return [-total, total];
  if (fractal === 'turbulence') return [0, total];

  if (fractal === 'multifractal' || fractal === 'hetero') {
    const lift = fractal === 'hetero' ? offset : 0;
    const factors = weights.map((weight): Interval => [1 + weight * (lift - 1), 1 + weight * (lift + 1)]);
    if (fractal === 'hetero') factors[0] = [offset - (weights[0] ?? 0), offset + (weights[0] ?? 0)];
    return factors.reduce(times, [1, 1]);
  }

  const unit = (value: number): number => Math.min(Math.max(value, 0), 1);
  const ridge: Interval = [(offset - unit(offset)) ** 2, Math.max(offset ** 2, (offset - 1) ** 2)];
  const bounds: Interval = [0, 0];
  let carry: Interval = [1, 1];
  for (const weight of weights) {
    const signal = times(carry, fractal === 'ridged' ? ridge : [offset - 1, offset + 1]);
    bounds[0] += weight * signal[0];
    bounds[1] += weight * signal[1];
    const passed = fractal === 'ridged' ? gain : gain * weight;
    carry = [unit(passed * signal[0]), unit(passed * signal[1])];
    if (fractal === 'hybrid' && carry[0] <= HYBRID_CUTOFF) carry[0] = 0;
  }
  return bounds;
}

/** `hybrid` adds no more octaves once the weight that one passes to the next is this small. */
export const HYBRID_CUTOFF = 0.001;
