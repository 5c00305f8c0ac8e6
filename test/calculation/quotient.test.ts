import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Decimal } from '../../shared/numbers.ts';
import { quotient } from '../../shared/quotient.ts';

test.each([
  [200, '3', '66.66666666666666666666666666666667'],
  [1000, '10', '100'],
  [100.1, '1', '100.1'],
  ['9.99999999999999999999999999999999995', '1', '10'],
  ['1.0000000000000000000000000000000005', '1', '1.000000000000000000000000000000001'],
  ['1.00000000000000000000000000000000049', '1', '1'],
  ['99.9999999999999999999999999999999', '1', '99.9999999999999999999999999999999'],
  ['99.99999999999999999999999999999999', '1', '99.99999999999999999999999999999999'],
  [100, '1.000000000000000000000000000000001', '99.9999999999999999999999999999999'],
  [5, '0', 'Infinity'],
  [1, '8', '0.125'],
  [0, '8', '0'],
  [-9, '2', '-4.5'],
  [1e21, '4', '250000000000000000000'],
])('%s over %s is %s', (dividend, divisor, expected) => {
  expect(quotient(dividend, divisor)).toBe(expected);
});

test('rounds as decimal.js does next to a tie or a power of ten', () => {
  const Exact = Decimal.clone({ precision: 100 });
  const near = fc.oneof(
    fc.constant(10n ** 35n),
    fc.bigInt({ min: 10n ** 33n, max: 10n ** 34n }).map((n) => n * 100n),
  );
  const property = fc.property(
    near,
    fc.oneof(fc.bigInt({ min: -60n, max: 60n }), fc.constant(50n)),
    fc.integer({ min: 28, max: 35 }),
    fc.integer({ min: 1, max: 9999 }),
    fc.integer({ min: -1, max: 1 }),
    (whole, off, decimals, divisor, nudge) => {
      const dividend = new Exact(`${(whole + off) * BigInt(divisor) + BigInt(nudge)}e-${decimals}`).toString();
      expect(quotient(dividend, String(divisor))).toBe(new Decimal(dividend).div(divisor).toString());
    },
  );
  fc.assert(property, { seed: 3, numRuns: 2000 });
});

test('gives the digits of decimal.js', () => {
  const decimal = fc
    .tuple(fc.bigInt({ min: 0n, max: 10n ** 34n }), fc.nat(45))
    .map(([whole, decimals]) => new Decimal(`${whole}e-${decimals}`).toString());
  const value = fc.oneof(
    decimal,
    fc.double(),
    fc.integer().map((whole) => whole / 7),
  );
  fc.assert(
    fc.property(value, decimal, (dividend, divisor) => {
      expect(quotient(dividend, divisor)).toBe(new Decimal(dividend).div(divisor).toString());
    }),
    { seed: 3, numRuns: 5000 },
  );
});
