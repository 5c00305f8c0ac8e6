import { BLOCK_ROWS } from '../../datasets/index.ts';
import type { Column, Table } from '../../datasets/table.ts';
import type { Fault } from '../../errors.ts';
import type { Dictionaries, Outlet } from './bindings.ts';
import { EMPTY, gather, type Picks } from './gather.ts';

/** The sheet or member that a stretch of a block came from. */
export interface Origin {
  part: string | undefined;
  /** The file's heading for each column, where it has just one. */
  headings: ReadonlyMap<string, string>;
}

/** Records that have been read and not yet checked. Their dictionaries are those of the whole file. */
export interface ReadBlock {
  table: Table;
  placeOf(record: number, column?: string): Omit<Fault, 'problem'>;
}

function resized<Values extends Int32Array | Float64Array>(values: Values, length: number): Values {
  if (length <= values.length) return (length === values.length ? values : values.slice(0, length)) as Values;
  const larger = values instanceof Int32Array ? new Int32Array(length) : new Float64Array(length);
  larger.set(values);
  return larger as Values;
}

/** Gathers the records of all a file's sheets into blocks of typed columns. */
export class BlockBuilder {
  readonly dictionaries: Dictionaries = new Map();
  private readonly ready: { block: ReadBlock; lines: Int32Array }[] = [];
  private columns = new Map<string, Column>();
  private lines: Int32Array = new Int32Array(0);
  private origins: { start: number; origin: Origin }[] = [];
  private length = 0;
  /** A small file gets small arrays. */
  private leastCapacity = 0;
  /** The arrays of full blocks that have been handed on. */
  private readonly spare = { numbers: [] as Float64Array[], codes: [] as Int32Array[] };

  append(picks: Picks, outlets: readonly Outlet[], origin: Origin): void {
    for (let from = 0; from < picks.count; ) {
      const to = Math.min(picks.count, from + BLOCK_ROWS - this.length);
      const end = this.length + to - from;
      this.reserve(end, outlets);
      if (this.origins.at(-1)?.origin !== origin) this.origins.push({ start: this.length, origin });
      for (const [name, column] of this.columns) {
        const outlet = outlets.find((other) => other.column === name);
        if (outlet) gather(column.values.subarray(this.length, end), outlet, picks, from);
        else column.values.fill(EMPTY[column.type], this.length, end);
      }
      this.lines.set(picks.lines.subarray(from, to), this.length);
      [this.length, from] = [end, to];
      if (end === BLOCK_ROWS) this.close();
    }
  }

  /** Ends the block that is being filled. */
  close(): void {
    const { length, lines, origins } = this;
    if (length === 0) return;
    for (const column of this.columns.values()) column.values = resized(column.values, length);
    const placeOf: ReadBlock['placeOf'] = (record, column = '') => {
      const origin = origins.findLast(({ start }) => start <= record)?.origin;
      return { part: origin?.part, row: lines[record], column: origin?.headings.get(column) };
    };
    this.ready.push({ block: { table: { length, columns: Object.fromEntries(this.columns) }, placeOf }, lines });
    [this.columns, this.lines, this.origins, this.length] = [new Map(), new Int32Array(0), [], 0];
    this.leastCapacity = BLOCK_ROWS;
  }

  /** Lends out each closed block, and then fills its arrays again. */
  async drain(take: (block: ReadBlock) => Promise<void>): Promise<void> {
    for (const { block, lines } of this.ready.splice(0)) {
      await take(block);
      if (block.table.length < BLOCK_ROWS) continue;
      this.spare.codes.push(lines);
      for (const { values } of Object.values(block.table.columns)) {
        if (values instanceof Int32Array) this.spare.codes.push(values);
        else this.spare.numbers.push(values);
      }
    }
  }

  private reserve(length: number, outlets: readonly Outlet[]): void {
    if (length > this.lines.length) {
      const capacity = Math.min(BLOCK_ROWS, Math.max(length, this.lines.length * 4, this.leastCapacity));
      this.lines = (this.length === 0 && this.spare.codes.pop()) || resized(this.lines, capacity);
      for (const column of this.columns.values()) column.values = resized(column.values, capacity);
    }
    for (const { column, type } of outlets) {
      if (this.columns.has(column)) continue;
      const [capacity, dictionary] = [this.lines.length, this.dictionaries.get(column)?.texts ?? []];
      const codes = (): Int32Array => this.spare.codes.pop() ?? new Int32Array(capacity);
      const added: Column =
        type === 'number'
          ? { type, values: this.spare.numbers.pop() ?? new Float64Array(capacity) }
          : type === 'date'
            ? { type, values: codes() }
            : { type, values: codes(), dictionary };
      added.values.fill(EMPTY[type], 0, this.length);
      this.columns.set(column, added);
    }
  }
}

function usedCodes(values: Int32Array, count: number): Uint8Array {
  const used = new Uint8Array(count);
  for (let k = 0, left = count; k < values.length && left > 0; k++) {
    if (values[k] < 0 || used[values[k]] === 1) continue;
    used[values[k]] = 1;
    left--;
  }
  return used;
}

/** Gives each text column a dictionary of its own, with only the texts that it uses. */
export function withOwnDictionaries(table: Table): Table {
  for (const column of Object.values(table.columns)) {
    if (column.type !== 'text') continue;
    const { values, dictionary: all } = column;
    const used = usedCodes(values, all.length);
    column.dictionary = all.filter((_, code) => used[code] === 1);
    if (column.dictionary.length === all.length) continue;
    let next = 0;
    const codes = Int32Array.from(used, (isUsed) => (isUsed ? next++ : -1));
    for (let k = 0; k < values.length; k++) if (values[k] >= 0) values[k] = codes[values[k]];
  }
  return table;
}
