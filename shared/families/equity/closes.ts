import type { Observations } from '../../calculation/market.ts';
import type { Day } from '../../dates/day.ts';
import { type Holdings, positionOf } from './holdings.ts';
import { carryForward, negativePrice } from './quotes.ts';
import type { EquityContext } from './rules.ts';
import type { Quotes } from './size.ts';
import type { EquityState } from './state.ts';

/** Each state's last opening quotes, whose arrays the next day fills again. */
const spares = new WeakMap<EquityState, { closes: Observations; fx: Float64Array }>();

function putIn(
  prices: ReadonlyMap<string, number>,
  { values, days }: Observations,
  holdings: Holdings,
  day: Day,
): void {
  for (const [id, price] of prices) {
    const k = positionOf(holdings, id);
    if (k !== undefined) [values[k], days[k]] = [price, day];
  }
}

/** Gives a member with no new price its opening one. Returns the positions of new prices that are older than `day`. */
function keepUnpriced({ values, days }: Observations, { ids, prices, priceDays }: Holdings, day: Day): number[] {
  const between: number[] = [];
  for (let k = 0; k < days.length; k++) {
    if (days[k] === day && values[k] >= 0) continue;
    if (days[k] <= priceDays[k]) {
      values[k] = prices[k];
      days[k] = priceDays[k];
    } else if (values[k] < 0) throw negativePrice(ids[k], values[k], days[k]);
    else if (days[k] < day) between.push(k);
  }
  return between;
}

/**
 * Gives the holdings their quotes at the close, and returns the opening ones. A price dated on a closed day is adjusted
 * for later actions.
 */
export async function moveToClose(
  state: EquityState,
  finalPrices: ReadonlyMap<string, number> | undefined,
  context: EquityContext,
): Promise<Quotes> {
  const { market, day, rules } = context;
  const { holdings } = state;
  const { ids, currencies } = holdings;
  const spare = spares.get(state);
  const closes = await market.prices('close').latest(ids, day, currencies, spare?.closes);
  if (finalPrices) putIn(finalPrices, closes, holdings, day);
  const between = keepUnpriced(closes, holdings, day);
  if (between.length > 0) await carryForward(ids, closes, between, day, context);
  const fx = await market.fx(currencies, rules.currency, day, ids, spare?.fx);
  const open = { prices: holdings.prices, priceDays: holdings.priceDays, fx: holdings.fx };
  holdings.prices = closes.values;
  holdings.priceDays = closes.days;
  holdings.fx = fx;
  closes.values = open.prices;
  closes.days = open.priceDays;
  spares.set(state, { closes, fx: open.fx });
  return open;
}
