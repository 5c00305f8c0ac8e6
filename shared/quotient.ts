import { Decimal, PRECISION } from './numbers.ts';

const PLAIN = /^\d{1,20}(\.\d{1,40})?$/;

/** A divisor stays the same for many days. */
interface Divisor {
  text: string;
  /** As a whole number, with the count of its decimals. */
  whole: bigint;
  decimals: number;
  half: bigint;
  roughly: number;
}

const powers: bigint[] = [];
let last: Divisor | undefined;

function decimalsOf(text: string): number {
  const point = text.indexOf('.');
  return point < 0 ? 0 : text.length - point - 1;
}

function wholeOf(text: string, decimals: number): bigint {
  return BigInt(decimals === 0 ? text : text.slice(0, -decimals - 1) + text.slice(-decimals));
}

function divisorOf(text: string): Divisor | undefined {
  if (!PLAIN.test(text)) return undefined;
  const decimals = decimalsOf(text);
  const whole = wholeOf(text, decimals);
  return { text, whole, decimals, half: whole / 2n, roughly: Number(text) };
}

function plainQuotient(dividend: string, estimate: number, divisor: Divisor): string | undefined {
  const units = Math.floor(Math.log10(estimate)) + 1;
  const decimals = decimalsOf(dividend);
  const shift = divisor.decimals - decimals + PRECISION - units;
  if (!(units > 0 && units < PRECISION && shift >= 0)) return undefined;
  powers[shift] ??= 10n ** BigInt(shift);
  const digits = ((wholeOf(dividend, decimals) * powers[shift] + divisor.half) / divisor.whole).toString();
  let end = digits.length;
  while (end > 1 && digits[end - 1] === '0') end--;
  // Next to a power of ten, the estimate may have one digit too many or too few before the point.
  if (digits.length !== PRECISION || (end === 1 && digits[0] === '1')) return undefined;
  // Joining gives one flat text, which is quicker to store than a chain of pieces.
  return end > units ? [digits.slice(0, units), digits.slice(units, end)].join('.') : digits.slice(0, units);
}

/**
 * The text that Decimal's `div` and `toString` give, several times as fast: every level of a long history is such a
 * quotient. It works in whole numbers, and leaves to Decimal anything but a plain quotient of at least 1.
 */
export function quotient(dividend: number | string, divisor: string): string {
  if (last?.text !== divisor) last = divisorOf(divisor);
  const text = String(dividend);
  const isPlain = typeof dividend === 'number' ? dividend >= 1 && dividend < 1e20 : PLAIN.test(text);
  const plain = isPlain && last ? plainQuotient(text, Number(dividend) / last.roughly, last) : undefined;
  return plain ?? new Decimal(dividend).div(divisor).toString();
}
