/** Beyond this, a new text is converted each time that it is met. */
const MOST_WORDS = 2_000_000;

/** A token is a stretch of `records`: four numbers, and then its bytes in words of four. */
export enum At {
  Length,
  Follower,
  Value,
  LastMask,
  Words,
}
const EMPTY = -0x40000000;

/**
 * The dates or texts that one column has had, by their bytes. Files repeat themselves: a date follows itself, and ids
 * come in the same order each day. So the token that followed last time is tried first, with no string made.
 */
export class Tokens {
  private readonly known = new Map<string, number>();
  /** The first record is of no bytes, and stands for no token. */
  records = new Int32Array(256);
  /** The token that was met last. */
  last = 0;
  private used = At.Words;

  /** Of the token that was met last. */
  get value(): number {
    const value = this.records[this.last + At.Value];
    return value === EMPTY ? Number.NaN : value;
  }

  /** Four bytes of the token that was met last, from its `offset`th on. */
  wordAt(offset: number): number {
    const word = this.last + At.Words + (offset >> 2);
    const shift = 8 * (offset & 3);
    return shift === 0 ? this.records[word] : (this.records[word] >>> shift) | (this.records[word + 1] << (32 - shift));
  }

  /** If the expected token is at `at`, with the byte that ended it, writes its value and gives where that byte is. Or -1. */
  expected(view: DataView, at: number, end: number, values: Float64Array, into: number): number {
    const { records } = this;
    const token = records[this.last + At.Follower];
    const stop = at + records[token + At.Length] - 1;
    if (token === 0 || stop + 3 >= end) return -1;
    let word = token + At.Words;
    let k = at;
    for (; k + 4 <= stop; k += 4) if (view.getInt32(k, true) !== records[word++]) return -1;
    if ((view.getInt32(k, true) & records[token + At.LastMask]) !== records[word]) return -1;
    this.last = token;
    const value = records[token + At.Value];
    if (value === EMPTY) values[into] = Number.NaN;
    else values[into] = value;
    return stop;
  }

  /** Whether this text has been met. If so, `value` is its value. */
  recall(text: string): boolean {
    const token = this.known.get(text);
    if (token !== undefined) this.follow(token);
    return token !== undefined;
  }

  /** The text stands in `bytes` from `start` to the separator or line end at `stop`. Its value is whole, or NaN. */
  learn(text: string, value: number, bytes: Uint8Array, start: number, stop: number): void {
    const token = this.used;
    const length = stop + 1 - start;
    if (token > MOST_WORDS) return;
    this.used += At.Words + ((length + 3) >> 2);
    if (this.used > this.records.length) {
      const larger = new Int32Array(4 * this.used);
      larger.set(this.records);
      this.records = larger;
    }
    const { records } = this;
    records[token + At.Length] = length;
    records[token + At.Follower] = token;
    records[token + At.Value] = Number.isNaN(value) ? EMPTY : value;
    records[token + At.LastMask] = -1 >>> (8 * (-length & 3));
    for (let k = 0; k < length; k++) records[token + At.Words + (k >> 2)] |= bytes[start + k] << (8 * (k & 3));
    this.known.set(text, token);
    this.follow(token);
  }

  private follow(token: number): void {
    this.records[this.last + At.Follower] = token;
    this.last = token;
  }
}
