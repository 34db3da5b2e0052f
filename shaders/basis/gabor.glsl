// Gabor noise (Lagae et al., 2009): a plane wave of a random phase in each cell, seen through a round window.
#pragma glslify: hashCell = require(../hash/cell.glsl)
#pragma glslify: locate = require(../lattice/point.glsl)

// Whether each cell's wave has a direction of its own.
const bool DISPERSES = true;

// By its Taylor series, since the built-in cosine may be off by 5e-4.
float cosineOfTurns(float turns) {
  float x = 6.283185307 * (abs(fract(turns) - 0.5) - 0.25);
  float y = x * x;
  return x * (1.0 + y * (-0.166666667 + y * (8.33333333e-3 + y * (-1.98412698e-4 + y * (2.75573192e-6 - y * 2.50521084e-8)))));
}

// From -1 to 1. `wave` is in periods a cell, and `phase` in periods. With a dispersion of 1, waves run in every direction.
float sumWaves(LatticePoint here, vec2 wave, float dispersion, float phase) {
  float sum = 0.0;
  float total = 0.0;
  for (int hopZ = 2 - DIMENSIONS; hopZ < DIMENSIONS - 1; hopZ++) {
    for (int hopY = -1; hopY < 2; hopY++) {
      for (int hopX = -1; hopX < 2; hopX++) {
        ivec4 hop = ivec4(hopX, hopY, hopZ, 0);
        ivec4 cell = here.cell + hop;
        if (TILE) cell = wrapNear(cell, here.period);
        vec4 random = spread(hashCell(cell, here.key));
        vec4 offset = (here.fraction - 0.5 - vec4(hop)) * AXES;
        float cycles = dot(offset.xy, wave);
        if (DISPERSES) {
          float turn = 0.25 * dispersion * random.y;
          cycles = cycles * cosineOfTurns(turn) + (offset.y * wave.x - offset.x * wave.y) * cosineOfTurns(turn - 0.25);
          if (HAS_Z) {
            float rise = dispersion * random.z;
            cycles = cycles * sqrt((1.0 - rise) * (1.0 + rise)) + offset.z * rise;
          }
        }
        // A window's radius is 1.5 cells, so only the neighbouring cells' reach a point.
        float falloff = max(1.0 - dot(offset, offset) / 2.25, 0.0);
        sum += falloff * falloff * cosineOfTurns(cycles + phase + random.x);
        total += falloff * falloff;
      }
    }
  }
  return sum / total;
}

// Waves that are one cell long, around a direction in turns.
float gaborNoise(LatticePoint here, float direction, float anisotropy) {
  return sumWaves(here, vec2(cosineOfTurns(direction), cosineOfTurns(direction - 0.25)), 1.0 - anisotropy, 0.0);
}

// Waves in the plane that all have one wave vector. The lattice repeats after so many columns and rows, unless those are 0.
float steeredWaves(float x, float y, float columns, float rows, float key, float waveX, float waveY, float phase) {
  LatticePoint here = locate(vec4(x, y, 0.0, 0.0), uint(key));
  if (TILE) here = tiled(here, ivec4(vec4(columns, rows, 0.0, 0.0)));
  return sumWaves(here, vec2(waveX, waveY), 0.0, phase);
}

#pragma glslify: export(gaborNoise)
