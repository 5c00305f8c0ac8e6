import type { Moves } from '../../calculation/family.ts';
import { movesFor } from '../../calculation/moves.ts';
import { positionOf } from './holdings.ts';
import { type Income, incomeIn } from './income.ts';
import type { Quotes } from './size.ts';
import type { EquityState } from './state.ts';

/** What a member earned beside its price, in the index's currency. */
interface Credit {
  position: number;
  amount: number;
}

/** Far more than the rounding by which two ways to reach a return can differ. */
const SLACK = 1e-9;

/** A spun-off stock opens at 0 and so has no return of its own: what it closes at counts towards its parent's. */
function creditsOf(state: EquityState, open: Quotes, incomes: readonly Income[], series: string): Credit[] {
  const { holdings, spinOffs } = state;
  const credits: Credit[] = [];
  const credit = (id: string, amount: number): void => {
    const position = positionOf(holdings, id);
    if (position !== undefined) credits.push({ position, amount });
  };
  for (const income of incomes) credit(income.id, incomeIn(series, income));
  for (const { id, parent } of spinOffs) {
    const k = positionOf(holdings, id);
    if (k !== undefined && open.prices[k] === 0)
      credit(parent, holdings.units[k] * holdings.prices[k] * holdings.fx[k]);
  }
  return credits;
}

function allWithin({ prices, fx }: Quotes, { prices: closes, fx: closingFx }: Quotes, limit: number): boolean {
  for (let k = 0; k < prices.length; k++) {
    const opening = prices[k] * fx[k];
    if (!(Math.abs(closes[k] * closingFx[k] - opening) <= opening * limit)) return false;
  }
  return true;
}

function weigh(weights: Float64Array, units: Float64Array, { prices, fx }: Quotes, value: number): void {
  for (let k = 0; k < units.length; k++) weights[k] = (units[k] * (prices[k] * fx[k])) / value;
}

function compare(returns: Float64Array, { prices, fx }: Quotes, { prices: closes, fx: closingFx }: Quotes): void {
  for (let k = 0; k < returns.length; k++) {
    const opening = prices[k] * fx[k];
    returns[k] = opening > 0 ? (closes[k] * closingFx[k]) / opening - 1 : 0;
  }
}

/** Each member's opening weight and its return in one series. Most days need neither, so they wait to be asked for. */
export class EquityMoves implements Moves {
  readonly ids: readonly string[];
  readonly priceDays: Int32Array;
  explained: readonly string[] | undefined;
  private readonly units: Float64Array;
  private readonly close: Quotes;
  private readonly openingValue: number;
  private readonly credits: readonly Credit[];
  private figures: Moves | undefined;

  /** `state` has its closing quotes, and still its opening value. */
  constructor(
    private readonly state: EquityState,
    private readonly open: Quotes,
    incomes: readonly Income[],
    series: string,
  ) {
    const { holdings, spinOffs, value } = state;
    this.ids = holdings.ids;
    this.priceDays = holdings.priceDays;
    this.units = holdings.units;
    this.close = { prices: holdings.prices, priceDays: holdings.priceDays, fx: holdings.fx };
    this.openingValue = value;
    this.credits = incomes.length + spinOffs.length === 0 ? [] : creditsOf(state, open, incomes, series);
  }

  get weights(): Float64Array {
    return this.workOut().weights;
  }

  get returns(): Float64Array {
    return this.workOut().returns;
  }

  isCalm(limit: number): boolean {
    const { credits, units, open } = this;
    let left = limit * (1 - SLACK) - SLACK;
    for (let c = 0; c < credits.length; c++) {
      const { position: k, amount } = credits[c];
      left -= Math.abs(amount / (units[k] * open.prices[k] * open.fx[k]));
    }
    return left > 0 && allWithin(open, this.close, left);
  }

  /** Its figures no longer depend on the state after this. */
  workOut(): Moves {
    if (this.figures) return this.figures;
    this.figures = movesFor(this.state, this.ids, this.priceDays);
    const { weights, returns } = this.figures;
    weigh(weights, this.units, this.open, this.openingValue);
    compare(returns, this.open, this.close);
    for (const { position: k, amount } of this.credits)
      if (weights[k] > 0) returns[k] += amount / (weights[k] * this.openingValue);
    return this.figures;
  }
}
