/** The library as `npm run build` last made it. The source itself runs only through the build's plugins. */
export const pollen: typeof import('../src/index.ts') = await import(
  new URL('../dist/lib/index.js', import.meta.url).href
);
