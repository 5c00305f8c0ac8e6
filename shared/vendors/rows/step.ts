import type { Converter } from '../cells/converters.ts';
import { Byte } from '../containers/ascii.ts';
import type { Slot } from './bindings.ts';
import { Tokens } from './tokens.ts';

/** A whole number of this many digits is exact, as is a power of ten, so their quotient is what Number() gives. */
export const EXACT_DIGITS = 15;
export const POWERS = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, k) => Number(`1e${k}`));
const LONGEST_NUMBER = 40;

/** How the lane reads one cell of each line. */
export class Step {
  readonly tokens: Tokens | undefined;
  readonly convert: Converter | undefined;
  readonly required: boolean;
  readonly plainNumber: boolean;
  readonly least: number;
  readonly most: number;

  /** `offset` is where its slot starts among the stage's values. A cell that is passed over has no `convert`. */
  constructor(
    readonly offset: number,
    { spec, field, convert }: Partial<Slot>,
    readonly mustBeEmpty: boolean,
  ) {
    this.tokens = spec && spec.type !== 'number' ? new Tokens() : undefined;
    this.convert = convert;
    this.required = spec?.required === 'cell';
    this.plainNumber = spec?.type === 'number' && !field?.exponent;
    // A value on the lower bound is left to the converter, which knows whether the bound itself is allowed.
    this.least = Math.max(spec?.above ?? -Infinity, spec?.atLeast ?? -Infinity);
    this.most = spec?.atMost ?? Infinity;
  }
}

function longNumber(bytes: Buffer, start: number, stop: number): number {
  return stop - start > LONGEST_NUMBER ? Number.NaN : Number(bytes.toString('latin1', start, stop).replace(',', '.'));
}

/** Reads digits with perhaps a minus and a decimal mark. Gives where the cell stops, or -1 if it is anything else. */
export function readNumber(
  bytes: Buffer,
  start: number,
  mark: number,
  separator: number,
  step: Step,
  values: Float64Array,
  into: number,
): number {
  const sign = bytes[start] === Byte.Minus ? -1 : 1;
  const first = start + (sign < 0 ? 1 : 0);
  let at = first;
  let whole = 0;
  let byte = bytes[at];
  for (; byte >= Byte.Zero && byte <= Byte.Nine; byte = bytes[++at]) whole = whole * 10 + (byte - Byte.Zero);
  let digits = at - first;
  let decimals = 0;
  if (byte === mark) {
    for (byte = bytes[++at]; byte >= Byte.Zero && byte <= Byte.Nine; byte = bytes[++at], decimals++)
      whole = whole * 10 + (byte - Byte.Zero);
    digits += decimals;
  }
  if (digits === 0 || (byte !== Byte.Lf && byte !== separator && byte !== Byte.Cr)) return -1;
  const value = sign * (digits > EXACT_DIGITS ? longNumber(bytes, first, at) : whole / POWERS[decimals]);
  values[into] = value;
  return value > step.least && value <= step.most ? at : -1;
}
