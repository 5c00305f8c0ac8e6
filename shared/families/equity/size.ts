import { reusing } from '../../arrays.ts';
import type { Action } from '../../calculation/market.ts';
import type { Day } from '../../dates/day.ts';
import { memo } from '../../lru.ts';
import { PRICE_ACTIONS } from './adjustments.ts';
import type { Line } from './lines.ts';
import { actionsById, closesOn, replay } from './quotes.ts';
import type { EquityContext } from './rules.ts';

const SHARE_ACTIONS: readonly string[] = ['split', 'rights', 'shares'];

/** The effect on a line's shares of the rights issues that go ex on one business day, if they are taken up. */
async function rightsEffect(line: Line, exDay: Day, upTo: Day, context: EquityContext): Promise<number> {
  const { calendar, market } = context;
  const dayBefore = calendar.previous(exDay);
  const { values, days } = await market.prices('close').latest([line.id], dayBefore, [line.currency]);
  if (Number.isNaN(values[0])) return 1;
  const since = await market.actions(days[0] + 1, Math.min(exDay, upTo), PRICE_ACTIONS);
  return replay(values[0], actionsById(since).get(line.id) ?? [], context)
    .filter(({ action }) => action.type === 'rights' && action.date > Math.max(dayBefore, line.asOf))
    .reduce((effect, step) => effect * step.shares, 1);
}

async function shareEffect(line: Line, actions: readonly Action[], day: Day, context: EquityContext): Promise<number> {
  let effect = 1;
  const exDays = new Set<Day>();
  for (const { type, date, ratio = 1 } of actions) {
    if (date <= line.asOf) continue;
    if (type === 'rights') exDays.add(context.calendar.onOrAfter(date));
    else effect *= ratio;
  }
  for (const exDay of exDays) effect *= await rightsEffect(line, exDay, day, context);
  return effect;
}

/** The snapshot's float shares, times the effect of each split, taken-up rights issue and `shares` action since. */
export async function floatSharesOn(lines: readonly Line[], day: Day, context: EquityContext): Promise<Float64Array> {
  const oldest = lines.reduce((earliest, line) => Math.min(earliest, line.asOf), day);
  const actions = actionsById(oldest < day ? await context.market.actions(oldest + 1, day, SHARE_ACTIONS) : []);
  const floatShares = new Float64Array(lines.length);
  for (const [k, line] of lines.entries()) {
    const own = actions.get(line.id);
    floatShares[k] = line.floatShares * (own ? await shareEffect(line, own, day, context) : 1);
  }
  return floatShares;
}

/** Prices in each line's own currency (NaN where there is none), with their dates and the rates into the index's. */
export interface Quotes {
  prices: Float64Array;
  priceDays: Int32Array;
  fx: Float64Array;
}

type Lists = Readonly<Record<'ids' | 'currencies', readonly string[]>>;

const lists = new WeakMap<readonly Line[], Lists>();

/** The same lines give the same lists, and those `held` where they are equal: what is looked up for a list is cached. */
export function listsOf(lines: readonly Line[], held?: Lists): Lists {
  return memo(lists, lines, () => {
    const [ids, currencies] = [lines.map((line) => line.id), lines.map((line) => line.currency)];
    return { ids: reusing(held?.ids, ids), currencies: reusing(held?.currencies, currencies) };
  });
}

export async function quotesOn(lines: readonly Line[], day: Day, context: EquityContext): Promise<Quotes> {
  const { ids, currencies } = listsOf(lines);
  const { values, days } = await closesOn(ids, currencies, day, context);
  return { prices: values, priceDays: days, fx: await context.market.fx(currencies, context.rules.currency, day, ids) };
}

/** Units × price × FX. */
export function valuesOf(units: Float64Array, { prices, fx }: Quotes): Float64Array {
  const values = new Float64Array(units.length);
  for (let k = 0; k < units.length; k++) values[k] = units[k] * prices[k] * fx[k];
  return values;
}

/** Size is shares × free float × price × FX. */
export async function sizesOn(lines: readonly Line[], day: Day, context: EquityContext): Promise<Float64Array> {
  return valuesOf(await floatSharesOn(lines, day, context), await quotesOn(lines, day, context));
}
