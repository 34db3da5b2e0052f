import library from 'virtual:shaders/glsl';
import type REGL from 'regl';
import fragment from '../../../shaders/field.frag';
import vertex from '../../../shaders/field.vert';
import { glsl } from '../../shader/dialects/glsl.ts';
import { type Choices, link, type Uniform, type Values } from '../../shader/link.ts';
import { sizeOf } from '../../shader/types.ts';
import { ENTRY } from '../program.ts';

export interface Draw {
  uniforms: Values;
  packBytes: boolean;
}

export function fragmentShader(program: Choices): { source: string; uniforms: Uniform[] } {
  const { code, uniforms } = link(library, glsl, [ENTRY], program);
  const declarations = uniforms.map(
    ({ name, type, length }) => `uniform ${type} ${name}${length ? `[${length}]` : ''};\n`,
  );
  return { source: fragment.replace('// The linked noise goes here.', declarations.join('') + code), uniforms };
}

/** regl takes an array uniform an element at a time. Elements past the plan's octaves are never read. */
function setters({ name, type, length }: Uniform): [string, (context: unknown, draw: Draw) => unknown][] {
  if (!length) return [[name, (_, { uniforms }) => uniforms[name]]];
  const size = sizeOf(type);
  const unused = new Array(size).fill(0);
  return Array.from({ length }, (_, i) => [
    `${name}[${i}]`,
    (_, { uniforms }) => {
      const numbers = uniforms[name] as number[];
      const element = size * i < numbers.length ? numbers.slice(size * i, size * (i + 1)) : unused;
      return size === 1 ? element[0] : element;
    },
  ]);
}

/** The command that draws one program's field into the framebuffer and the viewport that are set. */
export function fieldCommand(regl: REGL.Regl, triangle: REGL.Buffer, program: Choices): (draw: Draw) => void {
  const { source, uniforms } = fragmentShader(program);
  return regl<object, object, Draw>({
    vert: vertex,
    frag: source,
    attributes: { corner: triangle },
    uniforms: {
      ...Object.fromEntries(uniforms.flatMap(setters)),
      packBytes: regl.prop<Draw, 'packBytes'>('packBytes'),
    },
    count: 3,
  });
}
