/** Keeps the newest results of slow work, since every edit of a diagram compiles it again. */
export class Memo<T> {
  private readonly entries = new Map<string, { value: T; size: number }>();
  private readonly capacity: number;
  private readonly sizeOf: (value: T) => number;
  private used = 0;

  /** The newest result is kept whatever its size. */
  constructor(capacity: number, sizeOf: (value: T) => number) {
    this.capacity = capacity;
    this.sizeOf = sizeOf;
  }

  get(key: string, compute: () => T): T {
    let entry = this.entries.get(key);
    if (!entry) {
      const value = compute();
      entry = { value, size: this.sizeOf(value) + key.length };
      this.used += entry.size;
    }
    this.entries.delete(key);
    for (const [oldest, { size }] of this.entries) {
      if (this.used <= this.capacity) break;
      this.entries.delete(oldest);
      this.used -= size;
    }
    this.entries.set(key, entry);
    return entry.value;
  }
}
