import type { DatasetSpec } from '../../datasets/spec.ts';
import type { Column, Table } from '../../datasets/table.ts';
import { memo } from '../../lru.ts';
import { type Findings, Refusal } from '../findings.ts';
import { LIMITS } from '../limits.ts';
import type { ReadBlock } from '../rows/blocks.ts';
import { KeySet, keyNumber } from './key-set.ts';
import { describeKey, type Keys, shown } from './keys.ts';

const [FRESH, REPEATED] = [1, 2];

interface Sighting {
  place: string;
  cells: Map<string, string>;
}

/**
 * Finds two different values for one cell. To keep memory flat, the first reading only notes which keys come twice.
 * If any does, a second reading compares their values.
 */
export class Repeats {
  private readonly seen = new Map<string, KeySet>();
  /** The keys that came twice, with what the second reading first saw under each. */
  private readonly twice = new Map<number, Sighting | undefined>();

  constructor(
    private readonly spec: DatasetSpec,
    private readonly findings: Findings,
  ) {}

  get any(): boolean {
    return this.twice.size > 0;
  }

  /** Gives the records to keep, unless that is all of them: one that only says again what was said is dropped. */
  note({ columns, length }: Table, keys: Keys): number[] | undefined {
    const marks = new Uint8Array(length);
    let repeated = 0;
    if (this.spec.replaces !== 'cells') repeated = this.mark('', undefined, keys, marks);
    else {
      for (const [name, column] of Object.entries(columns)) {
        if (!this.spec.key.includes(name)) repeated += this.mark(name, column, keys, marks);
      }
    }
    if (repeated === 0 || this.spec.repeats) return undefined;
    return [...marks.keys()].filter((record) => marks[record] !== REPEATED);
  }

  private mark(name: string, column: Column | undefined, { series, days }: Keys, marks: Uint8Array): number {
    const seen = memo(this.seen, name, () => new KeySet());
    const numbers = column?.type === 'number' ? column.values : undefined;
    const codes = column?.type === 'text' ? column.values : undefined;
    let repeated = 0;
    for (let k = 0; k < marks.length; k++) {
      if (numbers !== undefined) {
        const stop = seen.addWhileNew(series, days, numbers, k);
        if (stop > k) marks.fill(FRESH, k, stop);
        k = stop;
        if (k === marks.length) break;
      }
      if (numbers !== undefined ? Number.isNaN(numbers[k]) : codes !== undefined && codes[k] < 0) continue;
      if (seen.add(series[k], days[k])) marks[k] |= FRESH;
      else {
        marks[k] |= REPEATED;
        repeated++;
        this.twice.set(keyNumber(series[k], days[k]), undefined);
      }
    }
    if (this.twice.size > LIMITS.repeatedRows) {
      throw new Refusal(
        `more than ${LIMITS.repeatedRows} of its rows come twice, which is the limit. Remove the repeats.`,
      );
    }
    return repeated;
  }

  /** The second reading. */
  compare(block: ReadBlock, { series, days }: Keys): void {
    const { table } = block;
    const names = Object.keys(table.columns).filter((name) => !this.spec.key.includes(name));
    for (let record = 0; record < table.length; record++) {
      const key = keyNumber(series[record], days[record]);
      if (!this.twice.has(key)) continue;
      const all = names.map((name) => [name, shown(table, name, record)] as const);
      const cells = new Map(all.filter(([, cell]) => cell !== 'nothing' || this.spec.replaces !== 'cells'));
      const { part, row } = block.placeOf(record);
      const first = this.twice.get(key);
      if (first) this.judge(first, cells, block, record);
      else this.twice.set(key, { place: part ? `${part}, row ${row}` : `row ${row}`, cells });
    }
  }

  private judge(first: Sighting, cells: Map<string, string>, block: ReadBlock, record: number): void {
    const column = [...cells.keys()].find((name) => first.cells.has(name) && first.cells.get(name) !== cells.get(name));
    const subject = (): string => describeKey(this.spec, block.table, record);
    if (this.spec.repeats) {
      const problem = `${subject()} is the same as in ${first.place}. Both will apply: remove one if it is a repeat.`;
      if (!column) this.findings.warn('repeated rows', { ...block.placeOf(record), problem });
    } else if (column) {
      const both = `${cells.get(column)} here, and ${first.cells.get(column)} in ${first.place}`;
      const { id } = block.table.columns;
      const alone = this.spec.replaces === 'cells' && id?.type === 'text' && id.dictionary.length === 1;
      const unheaded = block.placeOf(record, 'id').column === undefined;
      const hint = alone && unheaded ? ' If they are of two series, name their column with --column id=HEADING.' : '';
      const problem = `${subject()} has two values for ${column}: ${both}. Remove the wrong one.${hint}`;
      this.findings.fault({ ...block.placeOf(record, column), problem });
    } else for (const [name, cell] of cells) first.cells.set(name, cell);
  }
}
