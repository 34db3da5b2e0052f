import type { Ramp } from '../recipe/ramps.ts';

/** A ramp as a CSS gradient, which blends in sRGB too. */
export function rampGradient({ stops, stepped }: Ramp): string {
  const spans = stops.map(
    ({ at, color }, i) => `${color} ${100 * at}% ${100 * (stepped ? (stops[i + 1]?.at ?? 1) : at)}%`,
  );
  return `linear-gradient(to right, ${spans.join()})`;
}
