import type { Basis } from '../plan.ts';
import type { Spot } from '../spot.ts';
import { simplexPlane } from './simplex-plane.ts';
import { simplexSpace } from './simplex-space.ts';
import { simplexTime } from './simplex-time.ts';

/**
 * Simplex noise on lattices that line up with the axes, so that it can tile. Each vertex of a spot's simplex adds a
 * random slope, which fades out within the simplices around it. In a skewed space the simplices fill cubes, and a spot's
 * own is reached by walking its cube's axes in order of falling fraction. An axis's turn is its place in that order.
 */
export function simplex(spots: Spot[], { dimensions }: Basis): void {
  if (dimensions < 3) simplexPlane(spots, dimensions);
  else if (dimensions === 3) simplexSpace(spots);
  else simplexTime(spots);
}
