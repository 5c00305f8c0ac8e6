import { Byte } from '../containers/ascii.ts';
import type { TextCursor } from '../containers/sheet.ts';
import type { Stage } from './stage.ts';
import { EXACT_DIGITS, POWERS, type Step } from './step.ts';
import { At, type Tokens } from './tokens.ts';

/** The bytes of a first cell, with its separator, that four overlapping words can cover. */
const [SHORTEST_HEAD, LONGEST_HEAD] = [4, 16];
/** Some files never suit, as with long numbers. After this many vain tries in a row, as many lines go by between tries. */
const PATIENCE = 32;

/**
 * Large files are mostly lines of two keys and a number, in streaks that share their first cell: one day of
 * `date,id,close`, or one id of `id,date,close`. A loop that calls nothing reads those twice as fast as the lane.
 * It takes only what the lane would read the same way, and leaves every other line to it.
 */
export class Streaks {
  private vainTries = 0;
  private pausedUntil = 0;

  private constructor(
    private readonly steps: readonly Step[],
    private readonly heads: Tokens,
    private readonly keys: Tokens,
    private readonly separator: number,
    private readonly stage: Stage,
  ) {}

  /** Undefined unless the lines have that form. */
  static over(steps: readonly Step[], separator: number, stage: Stage): Streaks | undefined {
    const [head, key, number] = steps;
    if (steps.length !== 3 || !head.required || !key.required || !number.plainNumber) return undefined;
    return head.tokens && key.tokens && new Streaks(steps, head.tokens, key.tokens, separator, stage);
  }

  /** Whether `line` may go on from the one that the lane has just read. */
  mayReach(line: number): boolean {
    if (line < this.pausedUntil) return false;
    const { records, last } = this.heads;
    const length = records[last + At.Length];
    return records[last + At.Follower] === last && length >= SHORTEST_HEAD && length <= LONGEST_HEAD;
  }

  /** Stages the lines of the streak, and moves the cursor past them. */
  read(cursor: TextCursor, view: DataView, mark: number): void {
    const { stage, heads } = this;
    const length = heads.records[heads.last + At.Length];
    if (heads.wordAt(length - 4) >>> 24 !== this.separator) return;
    const first = stage.count;
    this.readLines(cursor, view, length, mark);
    const { offset } = this.steps[0];
    if (stage.count > first) {
      stage.values.fill(heads.value, offset + first, offset + stage.count);
      this.vainTries = 0;
    } else if (++this.vainTries >= PATIENCE) this.pausedUntil = cursor.line + PATIENCE;
  }

  /** All that the loop needs is in a local, since V8 would fetch a field or a module's constant again on every turn. */
  private readLines(cursor: TextCursor, view: DataView, length: number, mark: number): void {
    const { stage, steps, heads, keys, separator } = this;
    const { bytes, end } = cursor;
    const { values, lines, capacity } = stage;
    const { records } = keys;
    const { offset, least, most } = steps[2];
    const keyOffset = steps[1].offset;
    const powers = POWERS;
    const longest = EXACT_DIGITS;
    const fourth = length - 4;
    const third = Math.min(8, fourth);
    const second = Math.min(4, fourth);
    const word1 = heads.wordAt(0);
    const word2 = heads.wordAt(second);
    const word3 = heads.wordAt(third);
    const word4 = heads.wordAt(fourth);
    let { position, line } = cursor;
    let { last } = keys;
    let { count } = stage;
    streak: for (; count < capacity && position + length < end; count++) {
      if (view.getInt32(position, true) !== word1 || view.getInt32(position + second, true) !== word2) break;
      if (view.getInt32(position + third, true) !== word3 || view.getInt32(position + fourth, true) !== word4) break;

      const token = records[last + At.Follower];
      let at = position + length;
      const stop = at + records[token + At.Length] - 1;
      if (token === 0 || stop + 3 >= end) break;
      let word = token + At.Words;
      for (; at + 4 <= stop; at += 4) if (view.getInt32(at, true) !== records[word++]) break streak;
      if ((view.getInt32(at, true) & records[token + At.LastMask]) !== records[word] || bytes[stop] !== separator)
        break;

      at = stop + 1;
      let whole = 0;
      let byte = bytes[at];
      for (; (byte - Byte.Zero) >>> 0 < 10; byte = bytes[++at]) whole = whole * 10 + (byte - Byte.Zero);
      const fraction = byte === mark ? at + 1 : at;
      if (byte === mark) {
        for (byte = bytes[++at]; (byte - Byte.Zero) >>> 0 < 10; byte = bytes[++at])
          whole = whole * 10 + (byte - Byte.Zero);
      }
      if (whole === 0 || at - stop - 1 > longest) break;
      const value = whole / powers[at - fraction];
      if (!(value > least && value <= most)) break;
      if (byte !== Byte.Lf && (byte !== Byte.Cr || bytes[++at] !== Byte.Lf)) break;

      values[keyOffset + count] = records[token + At.Value];
      values[offset + count] = value;
      lines[count] = line++;
      last = token;
      position = at + 1;
    }
    cursor.position = position;
    cursor.line = line;
    keys.last = last;
    stage.count = count;
  }
}
