import type { RecipeInput } from '../../recipe/schema.ts';

/** A material that stands this high with no layers of colour is a landscape. */
const LAND_RELIEF = 0.03;

/** The view that a recipe is best met in, if that is not the first of its kind. */
export function suitedView(recipe: RecipeInput): 'Sphere' | 'Terrain' | 'Lit' | undefined {
  if (recipe.kind === 'surface' || (recipe.kind === 'tree' && recipe.shade === 'mountain')) return 'Terrain';
  if (recipe.kind !== 'noise' && recipe.kind !== 'graph') return undefined;
  const nodes = recipe.kind === 'graph' ? Object.values(recipe.nodes) : [];
  // Nothing but its title tells a noise that is meant for a ball.
  const isPlanet =
    /\bplanet\b/i.test(recipe.name ?? '') ||
    nodes.some((node) => typeof node === 'string' && /\b(latitude|longitude|globe|equirect)\s*\(/i.test(node));
  if (isPlanet && (recipe.dimensions ?? 3) >= 3) return 'Sphere';
  if (recipe.ramp === 'alpine') return 'Terrain';
  if (recipe.kind === 'noise') return undefined;

  const { color, relief = 0 } = recipe.material ?? {};
  const isEroded = nodes.some((node) => typeof node === 'object' && node.kind === 'erosion');
  if (isEroded || (!color && (recipe.ramp === 'terrain' || relief >= LAND_RELIEF))) return 'Terrain';
  return color ? 'Lit' : undefined;
}
