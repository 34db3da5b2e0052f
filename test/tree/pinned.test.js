// Saved recipes must give these values for ever. A change that fails here needs a new recipe version, not new numbers.
import { expect, test } from 'vitest';
import { checkRecipe } from '../../src/compiler/check.ts';
import { createCurve } from '../../src/curve/curve.ts';
import { readImage } from '../../src/raster/image.ts';
import { surfaceSource } from '../../src/surface/source.ts';
import { growTree } from '../../src/tree/grow.ts';
import { treeSource } from '../../src/tree/source.ts';

test.each([
  [{}, [100, 285, 17639]],
  [{ start: 'ring', stickiness: 0.5 }, [240, 30, 9273]],
  [{ method: 'free' }, [44.25784286603916, 215.86098589990635, 19464]],
  [{ method: 'free', start: 'line' }, [200.66541243561298, 623.2520707917531, 20342]],
  [{ method: 'free', start: 'ring', stickiness: 0.5 }, [4.8039032086737325, 168.82824638116423, 8316]],
])('the last particle of the tree %j', (recipe, last) => {
  const { x, y, parent } = growTree({ seed: 1, ...recipe });
  expect([x.at(-1), y.at(-1), parent.at(-1)]).toEqual(last);
});

test.each([
  [{}, [0.3251953125, 0.16380817643]],
  [{ method: 'fournier', mu: 0.5 }, [0.3251953125, 0.86907090372]],
  [{ method: 'exact', H: 0.3 }, [0.3251953125, 0.439184986923]],
  [{ shape: 'trail' }, [0.590648662452, 0.16380817643]],
  [{ shape: 'outline', meander: 0.5 }, [0.752777740993, 1.665828330484]],
])('a point of the curve %j', (recipe, point) => {
  const { x, y } = createCurve({ seed: 1, ...recipe });
  expect([x[333], y[333]]).toEqual(point.map((value) => expect.closeTo(value, 11)));
});

test.each([
  [{ kind: 'surface' }, 0.3625942],
  [{ kind: 'surface', tile: true }, 0.4810537],
  [{ kind: 'tree', shade: 'mountain' }, 0.7514248],
  [{ kind: 'tree', shade: 'weight', draw: 'branches' }, 0.2765943],
])('a pixel of %j', async (recipe, value) => {
  const source = (recipe.kind === 'tree' ? treeSource : surfaceSource)(checkRecipe({ seed: 1, ...recipe }));
  const { data } = await readImage(source, { width: 48, height: 32 });
  expect(data[15 * 48 + 22]).toBeCloseTo(value, 6);
});
