import type { Fault } from '../../errors.ts';
import { UNSETTLED } from '../cells/conventions.ts';
import { FileProblem, Problem } from '../cells/text.ts';
import type { RawCell, SourceRow } from '../containers/sheet.ts';
import { quoted, Refusal } from '../findings.ts';
import type { Plan, SheetContext } from '../layout/plan.ts';
import type { Bindings } from './bindings.ts';
import type { Stage } from './stage.ts';

/** The general reader: it converts any row of cells, and says what is wrong with it. */
export class RowReader {
  /** A row needs this many cells to hold all that is read. */
  private readonly needed: number;

  constructor(
    private readonly plan: Plan,
    private readonly bindings: Bindings,
    private readonly stage: Stage,
    private readonly context: SheetContext,
  ) {
    // Rows typed by hand often leave out their last, optional cells. A series cannot: its numbers all look alike.
    const isSeries = context.settings.spec.replaces === 'cells';
    const needs = bindings.slots.filter(({ spec }) => isSeries || spec.required);
    // Between spaces, an empty cell cannot be seen, and moves all those after it.
    const least = context.sheet.separator === undefined ? plan.width : 0;
    this.needed = needs.reduce((most, { field }) => Math.max(most, (field.cell ?? 0) + 1), least);
  }

  /** False if the row must be read again once the file's conventions are settled. */
  read({ number: row, cells }: SourceRow): boolean {
    const { findings } = this.context;
    const misfit = this.misfit(cells);
    const faults = misfit ? [misfit] : this.convert(cells, row);
    if (!faults) return false;
    for (const fault of faults) findings.fault({ row, ...fault });
    if (faults.length > 0) return true;
    if (cells.length < this.plan.width && !this.context.sheet.ragged) {
      const problem = `it has ${cells.length} cells, and the header ${this.plan.width}. The last were taken as empty.`;
      findings.warn('short rows', { row, problem });
    }
    this.stage.commit(row);
    return true;
  }

  private misfit(cells: readonly RawCell[]): Fault | undefined {
    const { width, unlabelled = [] } = this.plan;
    const stray = unlabelled.find((cell) => (cells[cell] ?? '') !== '');
    if (stray !== undefined) return { problem: `cell ${stray + 1}, ${quoted(cells[stray])}, is under no heading.` };
    const counts = `it has ${cells.length} cells, but the header has ${width}.`;
    if (cells.length > width && cells.slice(width).some((cell) => cell !== '')) {
      return { problem: `${counts} A cell with the separator in it needs quotes.` };
    }
    const short = cells.length < this.needed && !this.context.sheet.ragged;
    return short ? { problem: `${counts} Is a cell left out, or the file cut short?` } : undefined;
  }

  private convert(cells: readonly RawCell[], row: number): Fault[] | undefined {
    const { slots, groups } = this.bindings;
    const { values, count, capacity } = this.stage;
    const faults: Fault[] = [];
    for (let k = 0; k < slots.length; k++) {
      const { field, convert } = slots[k];
      const cell = field.derive ? field.derive(cells) : (cells[field.cell ?? 0] ?? '');
      const value = cell instanceof Problem ? cell : convert(cell, row);
      if (value === UNSETTLED) return undefined;
      if (value instanceof FileProblem) throw new Refusal(value.text, { row, column: field.heading });
      values[k * capacity + count] = value instanceof Problem ? 0 : value;
      if (value instanceof Problem && faults.at(-1)?.problem !== value.text)
        faults.push({ column: field.heading, problem: value.text });
    }
    const isEmpty = (slot: number): boolean => Number.isNaN(values[slot * capacity + count]);
    const lacking = groups.flatMap((group) =>
      group.required.some(isEmpty) && !(group.values.length > 0 && group.values.every(isEmpty))
        ? group.required.filter(isEmpty)
        : [],
    );
    for (const slot of lacking.length > 1 ? new Set(lacking) : lacking) {
      const { heading, column } = slots[slot].field;
      faults.push({ column: heading, problem: `it is empty, but every row needs its ${column}.` });
    }
    return faults;
  }
}
