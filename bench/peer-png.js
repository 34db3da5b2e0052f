// What a user of the peers would write: the reference job at 4096 x 4096, saved as a 16-bit PNG.
import { writeFileSync } from 'node:fs';
import { encode } from 'fast-png';
import FastNoiseLite from 'fastnoise-lite';

const side = 4096;
const noise = new FastNoiseLite();
noise.SetNoiseType('Perlin');
noise.SetFractalType('FBm');
noise.SetFractalOctaves(8);
noise.SetFrequency(4 / side);
const data = new Uint16Array(side * side);
for (let y = 0; y < side; y++) {
  for (let x = 0; x < side; x++) data[y * side + x] = Math.round((noise.GetNoise(x, y) + 1) * 32767.5);
}
writeFileSync(process.argv[2], encode({ width: side, height: side, depth: 16, channels: 1, data }));
