import type { Accessor, GLTF, TextureInfo } from '@gltf-transform/core';
import { ALPHA_CUTOFF, type AlphaMode } from '../../backends/sampler/opacity.ts';
import type { MapName } from '../../maps/maps.ts';
import { stringifyRecipe } from '../../recipe/read/compact.ts';
import { fitBitmaps } from '../../recipe/read/fit.ts';
import { RECIPE_KEYWORD } from '../../recipe/read/png.ts';
import { toBlob } from '../blobs.ts';
import type { Piece } from '../encoders/encoder.ts';
import type { ImagePlan } from '../plan/image.ts';
import type { Geometry } from './geometry.ts';

const [REPEAT, CLAMP] = [10497, 33071] as const;
const [LINEAR, TRILINEAR] = [9729, 9987] as const;

/** A map repeats along an axis only if the file holds the whole of a period there. */
function wrapModes({ recipe, world, cell }: ImagePlan): GLTF.TextureWrapMode[] {
  const isSphere = world.projection === 'sphere';
  const tiles = !isSphere && 'tile' in recipe && recipe.tile;
  const repeats = [(tiles || isSphere) && cell.width === world.width, tiles && cell.height === world.height];
  return repeats.map((repeat) => (repeat ? REPEAT : CLAMP));
}

/** A binary glTF file of one mesh. `pngs` has a file for each of the plan's maps, and they are read side by side. */
export async function* glb(
  plan: ImagePlan,
  pngs: AsyncIterable<Piece>[],
  readGeometry: () => Promise<Geometry>,
  readAlphaMode: () => Promise<AlphaMode>,
): AsyncGenerator<Piece> {
  const { recipe, maps } = plan;
  const images = await Promise.all(pngs.map(async (png) => (await toBlob(png, '')).arrayBuffer()));
  const { positions, normals, tangents, uvs, indices } = await readGeometry();
  const { Document, WebIO } = await import('@gltf-transform/core');
  const document = new Document();
  const name = recipe.name || recipe.kind;

  const textures = maps.map(({ map }, i) =>
    document.createTexture(map).setMimeType('image/png').setImage(new Uint8Array(images[i])),
  );
  const textureOf = (wanted: MapName) => textures[maps.findIndex(({ map }) => map === wanted)] ?? null;
  const material = document
    .createMaterial(name)
    .setAlphaMode(await readAlphaMode())
    .setAlphaCutoff(ALPHA_CUTOFF)
    .setBaseColorTexture(textureOf('color'))
    .setNormalTexture(textureOf('normal'))
    .setOcclusionTexture(textureOf('orm'))
    .setMetallicRoughnessTexture(textureOf('orm'))
    .setEmissiveTexture(textureOf('emission'))
    .setEmissiveFactor(textureOf('emission') ? [1, 1, 1] : [0, 0, 0]);
  const [wrapS, wrapT] = wrapModes(plan);
  const uses: (TextureInfo | null)[] = [
    material.getBaseColorTextureInfo(),
    material.getNormalTextureInfo(),
    material.getOcclusionTextureInfo(),
    material.getMetallicRoughnessTextureInfo(),
    material.getEmissiveTextureInfo(),
  ];
  for (const use of uses) use?.setWrapS(wrapS).setWrapT(wrapT).setMagFilter(LINEAR).setMinFilter(TRILINEAR);

  const buffer = document.createBuffer();
  const accessor = (type: GLTF.AccessorType, array: Geometry[keyof Geometry]): Accessor =>
    document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', positions))
    .setAttribute('NORMAL', accessor('VEC3', normals))
    .setAttribute('TANGENT', accessor('VEC4', tangents))
    .setAttribute('TEXCOORD_0', accessor('VEC2', uvs))
    .setIndices(accessor('SCALAR', indices))
    .setMaterial(material);
  const node = document.createNode(name).setMesh(document.createMesh(name).addPrimitive(primitive));
  document
    .getRoot()
    .setDefaultScene(document.createScene().addChild(node))
    .setExtras({ [RECIPE_KEYWORD]: JSON.parse(stringifyRecipe(fitBitmaps(recipe, 'an exported file').recipe)) });
  yield { position: 0, bytes: await new WebIO().writeBinary(document) };
}
