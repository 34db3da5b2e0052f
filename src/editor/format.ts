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
