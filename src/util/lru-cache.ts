/** A least-recently-used cache: it keeps the values that were asked for last, up to a total size. The newest is kept whatever its size. */
export class LruCache<Value> {
  private readonly values = new Map<string, Value>();
  private readonly sizeOf: (value: Value) => number;
  private readonly onDrop: ((value: Value) => void) | undefined;
  private room: number;

  constructor(room: number, sizeOf: (value: Value) => number = () => 1, onDrop?: (value: Value) => void) {
    this.room = room;
    this.sizeOf = sizeOf;
    this.onDrop = onDrop;
  }

  /** The value under `key`, which `make` gives if it is not kept. */
  get(key: string, make: () => Value): Value {
    const value = this.values.get(key) ?? make();
    if (!this.values.delete(key)) this.room -= this.sizeOf(value);
    for (const [oldest, dropped] of this.values) {
      if (this.room >= 0) break;
      this.values.delete(oldest);
      this.room += this.sizeOf(dropped);
      this.onDrop?.(dropped);
    }
    this.values.set(key, value);
    return value;
  }

  all(): Value[] {
    return [...this.values.values()];
  }
}
