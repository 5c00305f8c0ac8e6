/** Keeps the most recently used entries, up to a total size. */
export class Lru<Key, Value> {
  private readonly entries = new Map<Key, { value: Value; size: number }>();
  private size = 0;

  constructor(private readonly capacity: number) {}

  /** The value under `key`, made if need be. A promise that rejects is forgotten, so that the next call tries again. */
  obtain(key: Key, make: () => Value, size: number = 1): Value {
    const entry = this.entries.get(key) ?? { value: make(), size };
    if (!this.entries.delete(key)) {
      this.size += size;
      if (entry.value instanceof Promise) entry.value.catch(() => this.forget(key));
    }
    this.entries.set(key, entry);
    if (this.size > this.capacity) this.evict(key);
    return entry.value;
  }

  /** The value under `key` if it is there. That does not count as a use. */
  peek(key: Key): Value | undefined {
    return this.entries.get(key)?.value;
  }

  private evict(kept: Key): void {
    for (const oldest of this.entries.keys()) {
      if (this.size <= this.capacity || oldest === kept) return;
      this.forget(oldest);
    }
  }

  private forget(key: Key): void {
    this.size -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }
}

/** The value under `key` in a Map or WeakMap, made and kept if it is not there. */
export function memo<Key, Value>(
  cache: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  let value = cache.get(key);
  if (value === undefined) {
    value = make();
    cache.set(key, value);
  }
  return value;
}
