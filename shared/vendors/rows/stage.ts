import type { Bindings } from './bindings.ts';
import type { BlockBuilder, Origin } from './blocks.ts';
import type { Picked, Picks } from './gather.ts';

/** Small enough to stay in the processor's cache. */
const STAGED_VALUES = 12_288;

/** Rows whose cells have been converted, on their way into a block. An empty slot is NaN. */
export class Stage {
  readonly capacity: number;
  /** A row's slot is at `slot * capacity + row`. */
  readonly values: Float64Array;
  readonly lines: Int32Array;
  count = 0;
  private readonly picked: Picked;
  /** Group `g` is kept if any of `valueSlots`, from `firstValue[g]` up to `firstValue[g + 1]`, is filled. */
  private readonly valueSlots: Int32Array;
  private readonly firstValue: Int32Array;

  constructor(
    private readonly bindings: Bindings,
    private readonly builder: BlockBuilder,
    private readonly origin: Origin,
  ) {
    const { slots, groups } = bindings;
    this.capacity = Math.ceil(STAGED_VALUES / Math.max(1, slots.length, groups.length));
    this.values = new Float64Array(this.capacity * slots.length);
    this.lines = new Int32Array(this.capacity);
    const most = this.capacity * groups.length;
    this.picked = { rows: new Int32Array(most), groups: new Int32Array(most), lines: new Int32Array(most) };
    this.valueSlots = Int32Array.from(groups.flatMap((group) => group.values));
    this.firstValue = new Int32Array(groups.length + 1);
    for (const [g, group] of groups.entries()) this.firstValue[g + 1] = this.firstValue[g] + group.values.length;
  }

  /** Takes the row whose slots have just been written. */
  commit(line: number): void {
    this.lines[this.count++] = line;
    if (this.count === this.capacity) this.flush();
  }

  flush(): void {
    const { values, capacity, lines, count, picked } = this;
    const everyRow = this.bindings.groups.length === 1 && this.isFilled(this.valueSlots[0]);
    const picks: Picks = everyRow
      ? { values, capacity, lines, count, picked: undefined }
      : { values, capacity, lines: picked.lines, count: this.pick(), picked };
    this.builder.append(picks, this.bindings.outlets, this.origin);
    this.count = 0;
  }

  private isFilled(slot: number | undefined): boolean {
    const start = (slot ?? 0) * this.capacity;
    return slot === undefined || !this.values.subarray(start, start + this.count).includes(Number.NaN);
  }

  /** Gives how many records it picked. */
  private pick(): number {
    const { values, valueSlots, firstValue, capacity, count } = this;
    const { rows, groups, lines } = this.picked;
    let picked = 0;
    for (let row = 0; row < count; row++) {
      for (let group = 0; group < firstValue.length - 1; group++) {
        const end = firstValue[group + 1];
        let k = firstValue[group];
        const valueless = k === end;
        while (k < end && Number.isNaN(values[valueSlots[k] * capacity + row])) k++;
        if (k === end && !valueless) continue;
        rows[picked] = row;
        groups[picked] = group;
        lines[picked++] = this.lines[row];
      }
    }
    return picked;
  }
}
