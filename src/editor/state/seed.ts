/** Short enough to read out and to type. */
export function randomSeed(): number {
  return 1 + Math.floor(Math.random() * 999_999);
}
