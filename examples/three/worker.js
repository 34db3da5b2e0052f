// Makes the vertices of each chunk that the page asks for.
import { createNoiseGrid } from 'pollen-noise';
import { Color, MathUtils, Vector3 } from 'three';
import { CHUNK, RELIEF, recipe, SQUARES, TREELINE } from './world.js';

const STEP = CHUNK / SQUARES;
/** One more point on every side, so that normals too match across an edge. */
const SIDE = SQUARES + 3;
const [GRASS, ROCK, SNOW] = ['#5d7a38', '#7a7168', '#f6f8fc'].map((color) => new Color(color));

const ready = createNoiseGrid(recipe);
const values = new Float32Array(SIDE * SIDE);

self.onmessage = async ({ data: { column, row } }) => {
  const grid = await ready;
  grid({ origin: [column * CHUNK - STEP, row * CHUNK - STEP], step: STEP, size: [SIDE, SIDE] }, values);
  const heightAt = (i, j) => RELIEF * values[(j + 1) * SIDE + i + 1];

  const [position, normal, color] = [0, 1, 2].map(() => new Float32Array(3 * (SQUARES + 1) ** 2));
  const [up, paint] = [new Vector3(), new Color()];
  for (let j = 0, at = 0; j <= SQUARES; j++) {
    for (let i = 0; i <= SQUARES; i++, at += 3) {
      // From the chunk's own corner, so that float32 is enough however far the flight goes.
      const height = heightAt(i, j);
      position.set([i * STEP, j * STEP, height], at);
      up.set(heightAt(i - 1, j) - heightAt(i + 1, j), heightAt(i, j - 1) - heightAt(i, j + 1), 2 * STEP).normalize();
      up.toArray(normal, at);
      const [altitude, steepness] = [height / TREELINE, 1 - up.z];
      paint.lerpColors(GRASS, ROCK, MathUtils.smoothstep(altitude + 2 * steepness, 1.2, 1.6));
      paint.lerp(SNOW, MathUtils.smoothstep(altitude - 2 * steepness, 1.45, 1.6)).toArray(color, at);
    }
  }
  self.postMessage({ column, row, position, normal, color }, [position.buffer, normal.buffer, color.buffer]);
};
