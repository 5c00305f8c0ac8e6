import type { Convention } from '../cells/conventions.ts';
import { Byte } from '../containers/ascii.ts';
import type { Lane, TextCursor } from '../containers/sheet.ts';
import type { Plan } from '../layout/plan.ts';
import type { DecimalMark } from '../types.ts';
import type { Slot } from './bindings.ts';
import type { Stage } from './stage.ts';
import { readNumber, Step } from './step.ts';
import { Streaks } from './streaks.ts';

const LONGEST_CELL = 1000;

/**
 * The fast path: plain lines go from bytes to the stage with no array and almost no string. It stops at any line that is
 * out of the ordinary and leaves it to the general reader, and so never has a fault to report.
 */
export class PlainLane implements Lane {
  private readonly steps: Step[];
  private readonly streaks: Streaks | undefined;
  private bytes: Buffer = Buffer.alloc(0);
  private view = new DataView(this.bytes.buffer);
  /** The cell that `delimit` last found, within any quotes. */
  private textStart = 0;
  private textEnd = 0;

  constructor(
    plan: Plan,
    slots: readonly Slot[],
    private readonly separator: number,
    private readonly mark: Convention<DecimalMark>,
    private readonly stage: Stage,
  ) {
    const slotAt = new Map(slots.map(({ field }, slot) => [field.cell, slot]));
    const unlabelled = new Set(plan.unlabelled);
    this.steps = Array.from({ length: plan.width }, (_, cell) => {
      const slot = slotAt.get(cell) ?? -1;
      return new Step(slot * stage.capacity, slots[slot] ?? {}, unlabelled.has(cell));
    });
    this.streaks = Streaks.over(this.steps, separator, stage);
  }

  run(cursor: TextCursor): void {
    const { bytes } = cursor;
    if (bytes !== this.bytes)
      [this.bytes, this.view] = [bytes, new DataView(bytes.buffer, bytes.byteOffset, bytes.length)];
    const { choice } = this.mark;
    const mark = choice === 'point' ? Byte.Point : choice === 'comma' ? Byte.Comma : -1;
    while (this.fillStage(cursor, mark === this.separator ? -1 : mark)) this.stage.flush();
  }

  /** Says whether the stage is full. Handing its rows on is left to the caller, so that this compiles small and soon. */
  private fillStage(cursor: TextCursor, mark: number): boolean {
    const { bytes, view, steps, separator, stage, streaks } = this;
    const { values, lines, capacity } = stage;
    const { end } = cursor;
    let { position, line } = cursor;
    let { count } = stage;
    while (position < end && count < capacity) {
      let at = position - 1;
      for (let cell = 0; cell < steps.length; cell++) {
        const step = steps[cell];
        const from = at + 1;
        const into = step.offset + count;
        if (step.tokens !== undefined) at = step.tokens.expected(view, from, end, values, into);
        else at = step.plainNumber ? readNumber(bytes, from, mark, separator, step, values, into) : -1;
        if (at < 0) at = this.readCell(step, from, line, into);
        if (at >= 0 && cell + 1 < steps.length && bytes[at] !== separator) at = -1;
        if (at < 0) break;
      }
      const next = at < 0 ? -1 : bytes[at] === Byte.Lf ? at + 1 : this.nextLine(position, at);
      if (next < 0) break;
      lines[count++] = line++;
      position = next;
      if (streaks?.mayReach(line)) {
        cursor.position = position;
        cursor.line = line;
        stage.count = count;
        streaks.read(cursor, view, mark);
        ({ position, line } = cursor);
        ({ count } = stage);
      }
    }
    cursor.position = position;
    cursor.line = line;
    stage.count = count;
    return count === capacity;
  }

  /** Gives where the next line starts, past any empty cells at this one's end, or -1 if it has more. */
  private nextLine(start: number, stop: number): number {
    const { bytes, steps, separator } = this;
    let at = stop;
    while (bytes[at] === separator && at - start < LONGEST_CELL * steps.length) at++;
    if (bytes[at] === Byte.Lf) return at + 1;
    return bytes[at] !== Byte.Cr ? -1 : bytes[at + 1] === Byte.Lf ? at + 2 : at + 1;
  }

  /** Reads any other cell through the general reader's own converter. */
  private readCell(
    { tokens, convert, required, mustBeEmpty }: Step,
    start: number,
    line: number,
    into: number,
  ): number {
    const stop = this.delimit(start);
    if (stop < 0 || convert === undefined) return mustBeEmpty && stop > start ? -1 : stop;
    const { bytes, textStart, textEnd } = this;
    const text = textEnd > textStart ? bytes.toString('utf8', textStart, textEnd).trim() : '';
    if (tokens?.recall(text)) {
      this.stage.values[into] = tokens.value;
      return stop;
    }
    const value = text === '' ? Number.NaN : convert(text, line);
    if (typeof value !== 'number' || (required && Number.isNaN(value))) return -1;
    tokens?.learn(text, value, bytes, start, stop);
    this.stage.values[into] = value;
    return stop;
  }

  /** Gives where the cell stops, or -1 if it is very long or has a quote or a line end within quotes. */
  private delimit(start: number): number {
    const { bytes, separator } = this;
    let at = start;
    while (bytes[at] === Byte.Space) at++;
    const quoted = bytes[at] === Byte.Quote;
    const closer = quoted ? Byte.Quote : separator;
    if (quoted) at++;
    this.textStart = at;
    for (let byte = bytes[at]; byte !== closer && byte !== Byte.Lf && byte !== Byte.Cr; ) byte = bytes[++at];
    this.textEnd = at;
    if (quoted && bytes[at++] !== Byte.Quote) return -1;
    const ends = bytes[at] === separator || bytes[at] === Byte.Lf || bytes[at] === Byte.Cr;
    return ends && at - start <= LONGEST_CELL ? at : -1;
  }
}

/** A lane needs each slot to be a cell of its own, and a date in each row to tell it from a footer. */
export function suitsLane(plan: Plan, slots: readonly Slot[]): boolean {
  const cells = new Set(slots.map(({ field }) => field.cell));
  const dated = slots.some(({ spec }) => spec.type === 'date' && spec.required === 'cell');
  return dated && !plan.keeps && cells.size === slots.length && slots.every(({ field }) => !field.derive);
}
