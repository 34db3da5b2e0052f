// A plain model of what the lit view should show, in float64, from glTF 2.0's Appendix B.
import { vec3 } from 'gl-matrix';

export const unit = (vector) => vec3.normalize([], vector);
export const toLinear = (code) => (code <= 0.04045 ? code / 12.92 : ((code + 0.055) / 1.055) ** 2.4);
export const toSrgb = (light) => (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
export const linearColor = (hex) => hex.match(/\w\w/g).map((byte) => toLinear(Number.parseInt(byte, 16) / 255));

/** The BRDF times the cosine to the light, in red, green and blue. */
export function reflectance({ color, roughness, metallic }, N, V, L) {
  const H = unit(vec3.add([], V, L));
  const [NL, NV, NH, VH] = [vec3.dot(N, L), vec3.dot(N, V), vec3.dot(N, H), vec3.dot(V, H)];
  if (NL <= 0) return [0, 0, 0];
  const a2 = roughness ** 4;
  const D = a2 / (Math.PI * (NH ** 2 * (a2 - 1) + 1) ** 2);
  const G = (cosine) => (2 * cosine) / (cosine + Math.sqrt(a2 + (1 - a2) * cosine ** 2));
  const specular = (D * G(NL) * G(NV)) / (4 * NL * NV);
  return color.map((base) => {
    const f0 = 0.04 * (1 - metallic) + base * metallic;
    const schlick = (from) => from + (1 - from) * (1 - VH) ** 5;
    return NL * (((1 - schlick(0.04)) * base * (1 - metallic)) / Math.PI + schlick(f0) * specular);
  });
}

/** The light that reaches the eye from surroundings, summed over directions that are spread evenly over the sphere. */
export function gathered(surface, N, V, lightFrom, count = 6000) {
  const sum = [0, 0, 0];
  for (let i = 0; i < count; i++) {
    const [y, angle] = [1 - (2 * i + 1) / count, 2.399963 * i];
    const L = [Math.sqrt(1 - y * y) * Math.cos(angle), y, Math.sqrt(1 - y * y) * Math.sin(angle)];
    vec3.scaleAndAdd(sum, sum, vec3.multiply([], reflectance(surface, N, V, L), lightFrom(L)), (4 * Math.PI) / count);
  }
  return sum;
}

/** Where the eye, at `distance` along z, sees the unit ball through the point (x, y, 0): its normal, and the way back. */
export function onBall([x, y], distance) {
  const V = unit([-x, -y, distance]);
  const along = distance * V[2];
  const depth = along - Math.sqrt(along ** 2 - distance ** 2 + 1);
  return { N: vec3.scaleAndAdd([], [0, 0, distance], V, -depth), V };
}
