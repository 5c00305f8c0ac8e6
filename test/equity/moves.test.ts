import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EquityMoves } from '../../shared/families/equity/moves.ts';

type Member = { units: number; open: number; close: number; fx: [number, number]; dividend: number };

function movesOf(members: Member[]) {
  const column = (pick: (member: Member) => number) => Float64Array.from(members, pick);
  const priceDays = new Int32Array(members.length);
  const open = { prices: column((member) => member.open), priceDays, fx: column(({ fx }) => fx[0]) };
  const holdings = {
    ids: members.map((_, k) => `S${k}`),
    units: column(({ units }) => units),
    prices: column(({ close }) => close),
    priceDays,
    fx: column(({ fx }) => fx[1]),
  };
  const value = members.reduce((total, member) => total + member.units * member.open * member.fx[0], 0);
  const incomes = members.flatMap(({ units, dividend, fx }, k) =>
    dividend === 0 ? [] : { id: `S${k}`, gross: units * dividend * fx[1], net: 0 },
  );
  return new EquityMoves({ holdings, spinOffs: [], value }, open, incomes, 'gross');
}

test('a return counts the price, the exchange rate and the dividend', () => {
  const moves = movesOf([
    { units: 3, open: 100, close: 110, fx: [1, 1], dividend: 15 },
    { units: 1, open: 50, close: 50, fx: [2, 1.75], dividend: 0 },
  ]);
  expect([...moves.weights]).toEqual([0.75, 0.25]);
  expect([...moves.returns]).toEqual([expect.closeTo(0.25, 14), -0.125]);
  expect([0.2, 0.3].map((limit) => moves.isCalm(limit))).toEqual([false, true]);
});

test('a day is never called calm while a return is beyond the limit, however slightly', () => {
  const amount = fc.integer({ min: 0, max: 20_000 }).map((cents) => cents / 100);
  const rate = fc.integer({ min: 50, max: 200 }).map((cents) => cents / 100);
  const member = fc.record({
    units: amount,
    open: amount,
    close: amount,
    fx: fc.tuple(rate, rate),
    dividend: fc.oneof(fc.constant(0), amount),
  });
  const property = fc.property(fc.array(member, { minLength: 1, maxLength: 3 }), (members) => {
    const moves = movesOf(members);
    const largest = Math.max(...moves.returns.map(Math.abs));
    fc.pre(largest > 0);
    expect(moves.isCalm(largest * (1 - Number.EPSILON))).toBe(false);
  });
  fc.assert(property, { seed: 8, numRuns: 2000 });
});
