// The inner loops of the grid bake. This folder is both TypeScript and AssemblyScript: see lanes.ts.
// A loop over runs may write a few lanes past a run's end, which the next run overwrites.
export { addHeights, addNoise, drawLine } from './blends.ts';
export { fill, finish, foldHybrid, foldProduct, foldRidged, foldSum, foldTurbulence } from './folds.ts';
export { addPicks, pickGradients } from './picks.ts';
export { nearestSites, sumSites } from './sites.ts';
