export type Rgba = [r: number, g: number, b: number, a: number];

/** `#rrggbb` or `#rrggbbaa` as sRGB components from 0 to 1. */
export function parseColor(hex: string): Rgba {
  const component = (index: number): number =>
    Number.parseInt(hex.slice(1 + 2 * index, 3 + 2 * index) || 'ff', 16) / 255;
  return [component(0), component(1), component(2), component(3)];
}
