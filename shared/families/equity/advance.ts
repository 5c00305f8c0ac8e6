import type { DayResult, Moves, Note } from '../../calculation/family.ts';
import { DAWN } from '../../dates/day.ts';
import { DataError } from '../../errors.ts';
import { Decimal } from '../../numbers.ts';
import { quotient } from '../../quotient.ts';
import { actionsDue, applyActions } from './actions.ts';
import { moveToClose } from './closes.ts';
import { compositionOf, type Holdings, membersOf, positionOf, totalValue, without } from './holdings.ts';
import { type Income, incomeFrom, totalIncome } from './income.ts';
import { EquityMoves } from './moves.ts';
import type { EquityContext } from './rules.ts';
import { type EquityState, type EquityTarget, rebase } from './state.ts';

type Result = DayResult<EquityState>;

/** Units and quotes change in place from day to day, which must not reach the target. */
function holdingsFrom({ holdings }: EquityTarget): Holdings {
  // A spread would take its shape from the target, and a change of shape makes V8 compile the day's loops again.
  const { ids, issuers, sectors, countries, currencies, units, capFactors, prices, priceDays, fx } = holdings;
  return {
    ids,
    issuers,
    sectors,
    countries,
    currencies,
    units: units.slice(),
    capFactors,
    prices: prices.slice(),
    priceDays: priceDays.slice(),
    fx: fx.slice(),
  };
}

function begin(target: EquityTarget | undefined, { day, rules }: EquityContext): Result {
  if (!target) throw new DataError('the index has no members before its first review.');
  const holdings = holdingsFrom(target);
  const value = totalValue(holdings);
  const level = new Decimal(rules.base.level);
  const divisor = new Decimal(value).div(level).toString();
  const divisors = Object.fromEntries(rules.series.map((series) => [series, divisor]));
  return {
    state: { day, scheme: target.scheme, holdings, spinOffs: [], value, divisors },
    levels: Object.fromEntries(rules.series.map((series) => [series, level])),
    composition: compositionOf(holdings),
    quantities: { 'closing value': value, divisor },
  };
}

/**
 * Level = (closing value + income) / divisor. As the divisor is the opening value over the previous level, that is the
 * previous level times the daily return. The divisor then falls to reinvest the income across the index.
 */
function closeLevels({ value, divisors }: EquityState, incomes: readonly Income[]): Record<string, string> {
  const levels: Record<string, string> = {};
  for (const series in divisors) {
    const income = totalIncome(series, incomes);
    levels[series] = quotient(income === 0 ? value : new Decimal(value).plus(income).toString(), divisors[series]);
    if (income !== 0) divisors[series] = quotient(value, levels[series]);
  }
  return levels;
}

/** The spun-off stocks whose time is up. */
function spinOffsLeaving(state: EquityState, context: EquityContext): Note[] {
  const notes: Note[] = [];
  for (const { id, parent, leaves } of state.spinOffs) {
    const k = positionOf(state.holdings, id);
    if (k === undefined) continue;
    if (state.holdings.priceDays[k] === DAWN)
      context.warn(`${id}, spun off from ${parent}, has no price and is valued at 0. Ingest one, or override it.`);
    if (leaves <= context.day) notes.push({ id, text: `spun off from ${parent}: it leaves at this close` });
  }
  return notes;
}

/** Moves to the holdings that the next day starts from. */
function afterClose(state: EquityState, leavers: readonly string[], target: EquityTarget | undefined): void {
  if (target) Object.assign(state, { scheme: target.scheme, holdings: holdingsFrom(target), spinOffs: [] });
  else if (leavers.length > 0) {
    state.left = membersOf(state.holdings).filter(({ id }) => leavers.includes(id));
    state.holdings = without(state.holdings, leavers);
  }
  if (state.spinOffs.length > 0)
    state.spinOffs = state.spinOffs.filter(({ id }) => positionOf(state.holdings, id) !== undefined);
  // An index that has just lost its last member still has this day's level. It stops on the next.
  if (target || (leavers.length > 0 && state.holdings.ids.length > 0)) rebase(state);
}

/** One day: corporate actions at the open, levels at the close, then whatever changes after it. */
export async function advance(
  state: EquityState | undefined,
  context: EquityContext,
  target?: EquityTarget,
): Promise<Result> {
  if (!state) return begin(target, context);
  const { explain, rules } = context;
  if (state.left) state.left = undefined;
  const actions = await actionsDue(state, context);
  const opening = actions.length > 0 ? applyActions(state, actions, context) : undefined;
  if (opening?.notes.length || state.value === 0 || state.holdings.ids.length === 0) rebase(state);

  const open = await moveToClose(state, opening?.finalPrices, context);
  const incomes = opening?.payments.length ? await incomeFrom(opening.payments, context) : [];
  const series = rules.series.find((name) => name === explain) ?? rules.series[0];
  const pending = new EquityMoves(state, open, incomes, series);
  const moves: Moves = explain === undefined ? pending : pending.workOut();
  const openingValue = state.value;
  const divisor = state.divisors[series];
  state.day = context.day;
  state.value = totalValue(state.holdings);
  const result: Result = { state, levels: closeLevels(state, incomes), moves };

  const delisted = opening ? [...opening.finalPrices.keys()] : [];
  const leaving = state.spinOffs.length > 0 ? spinOffsLeaving(state, context) : [];
  if (delisted.length > 0) moves.explained = delisted;
  if (explain !== undefined) {
    const income = totalIncome(series, incomes);
    result.notes = [...(opening?.notes ?? []), ...leaving];
    result.quantities = { 'opening value': openingValue, 'closing value': state.value, income, divisor };
  }
  const leavers = leaving.length === 0 ? delisted : [...delisted, ...leaving.flatMap(({ id }) => id ?? [])];
  afterClose(state, leavers, target);
  if (target) result.composition = compositionOf(state.holdings);
  return result;
}
