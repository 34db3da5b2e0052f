// Finds out whether the CPU would be quicker than the GPU, as it is than a software renderer.

/** A GPU that draws a megapixel within this time is never raced. */
const QUICK_MS_PER_PIXEL = 250 / 2 ** 20;
/** The GPU is judged by its best read, after this much work, so that one delay does not count against it. */
const TRIAL_MS = 250;
/** The CPU takes over only if it is this many times as fast, which is more than its short trial can be wrong by. */
const LEAD = 1.25;

/** The contest for one structure of recipe and one list of maps. */
export class Race {
  winner: 'cpu' | 'gpu' | undefined;
  private gpuMs = 0;
  private gpuMsPerPixel = Infinity;

  /** Notes one of the GPU's reads, and tells whether it is time for the CPU's turn. */
  timeGpu(pixels: number, milliseconds: number): boolean {
    this.gpuMs += milliseconds;
    this.gpuMsPerPixel = Math.min(this.gpuMsPerPixel, milliseconds / pixels);
    return !this.winner && this.gpuMs > TRIAL_MS && this.gpuMsPerPixel > QUICK_MS_PER_PIXEL;
  }

  /** Settles the race. `read` makes so many `pixels` on the CPU, and its first call only warms it up. */
  async timeCpu(pixels: number, read: () => Promise<unknown>): Promise<void> {
    this.winner = 'gpu';
    await read();
    const began = performance.now();
    await read();
    if ((LEAD * (performance.now() - began)) / pixels < this.gpuMsPerPixel) this.winner = 'cpu';
  }
}
