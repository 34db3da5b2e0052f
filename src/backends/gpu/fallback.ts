// When a renderer leaves a program to the CPU.
import { imagesOf, type Program } from '../../compiler/program.ts';
import { imageSize } from '../../images/size.ts';
import { MAX_SEGMENTS, partitionOf } from './partition.ts';

/** The reason why a GPU cannot draw a program in a frame of this aspect, in a user's words. */
export function whyOnCpu(program: Program, aspect: number, largestTexture: () => number): string | undefined {
  if (partitionOf(program).segments.length === 0) return `the graph would need more than ${MAX_SEGMENTS} shaders`;
  for (const image of imagesOf(program)) {
    const { width, height } = imageSize(image.recipe, image.aspect ?? aspect);
    const largest = largestTexture();
    if (Math.max(width, height) > largest)
      return `${image.path} is ${width} x ${height}, and this GPU's textures are at most ${largest} a side`;
  }
  return undefined;
}
