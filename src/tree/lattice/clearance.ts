/** A Chebyshev distance field: for each cell, the moves of a chess king to the nearest blocked cell, up to a limit. */
export class Clearance {
  readonly moves: Uint8Array;
  readonly width: number;
  private readonly queue: Int32Array;

  /** The outermost cells start at `rim`, which is 0 or 1, and cannot be blocked unless they are already. */
  constructor(width: number, height: number, limit: number, rim: number) {
    this.width = width;
    this.moves = new Uint8Array(width * height);
    this.queue = new Int32Array((2 * limit + 1) ** 2);
    for (let y = 0; y < height; y++) {
      const most = Math.min(rim + Math.min(y, height - 1 - y), limit);
      const row = this.moves.subarray(y * width, (y + 1) * width).fill(most);
      for (let x = 0; rim + x < most && 2 * x < width; x++) row[x] = row[width - 1 - x] = rim + x;
    }
  }

  /** Blocks a cell, and updates the distances around it by a breadth-first search that stops where they do not fall. */
  block(x: number, y: number): void {
    const { moves, width, queue } = this;
    queue[0] = y * width + x;
    if (moves[queue[0]] === 0) return;
    moves[queue[0]] = 0;
    for (let next = 0, end = 1; next < end; next++) {
      const cell = queue[next];
      const onward = moves[cell] + 1;
      for (let row = cell - width; row <= cell + width; row += width) {
        for (let neighbour = row - 1; neighbour <= row + 1; neighbour++) {
          if (moves[neighbour] > onward) {
            moves[neighbour] = onward;
            queue[end++] = neighbour;
          }
        }
      }
    }
  }
}
