import type { Ramp } from '../recipe/ramps.ts';

/** A number without the noise of its last digits. */
export function tidy(value: number, digits = 12): number {
  return Number(value.toPrecision(digits));
}

export function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** The ends of a range, rounded to so many digits of the larger, so that a speck beside it reads as 0. */
export function formatRange(least: number, most: number, digits: number): [string, string] {
  const reach = Math.max(Math.abs(least), Math.abs(most));
  const decimals = clamp(digits - Math.ceil(Math.log10(reach || 1)), 0, 6);
  const format = (value: number): string => String(Number(value.toFixed(decimals)));
  return [format(least), format(most)];
}

/** "a, b and c". */
export function both(words: string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} and ${words.at(-1)}` : words.join('');
}

/** A long name without its middle, since names that start alike tend to differ at their ends. */
export function shortened(name: string, longest: number): string {
  const end = longest >> 1;
  return name.length > longest ? `${name.slice(0, longest - end - 1)}…${name.slice(-end)}` : name;
}

/** A ramp as a CSS gradient, which blends in sRGB too. */
export function rampGradient({ stops, stepped }: Ramp): string {
  const spans = stops.map(
    ({ at, color }, i) => `${color} ${100 * at}% ${100 * (stepped ? (stops[i + 1]?.at ?? 1) : at)}%`,
  );
  return `linear-gradient(to right, ${spans.join()})`;
}
