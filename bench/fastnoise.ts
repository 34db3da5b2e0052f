import FastNoiseLite from 'fastnoise-lite';

export type Sampler = (x: number, y: number) => number;

function fractal(type: string, fractalType: string, octaves: number): FastNoiseLite {
  const noise = new FastNoiseLite();
  noise.SetNoiseType(type);
  noise.SetFractalType(fractalType);
  noise.SetFractalOctaves(octaves);
  noise.SetFrequency(4);
  return noise;
}

/** 8 octaves at frequency 4, at texture coordinates. */
export function peerSampler(type: string, dimensions = 2, fractalType = 'FBm'): Sampler {
  const noise = fractal(type, fractalType, 8);
  return dimensions === 2 ? (x, y) => noise.GetNoise(x, y) : (x, y) => noise.GetNoise(x, y, x - y);
}

/** The peer's own warp takes a vector class that its package does not export, so this warps by two of its fBms. */
export function warpedPeerSampler(): Sampler {
  const noise = fractal('Perlin', 'FBm', 8);
  const push = fractal('Perlin', 'FBm', 2);
  return (x, y) => noise.GetNoise(x + push.GetNoise(x, y) / 8, y + push.GetNoise(x + 5.2, y + 1.3) / 8);
}

export function sampleImage(sampler: Sampler, side: number, data = new Float32Array(side * side)): Float32Array {
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) data[row * side + column] = sampler(column / side, row / side);
  }
  return data;
}
