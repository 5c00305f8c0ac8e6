import { capFactors } from '../../calculation/caps.ts';
import type { Review, Selection } from '../../calculation/family.ts';
import { type Day, formatDay } from '../../dates/day.ts';
import { DataError } from '../../errors.ts';
import { shares, sum } from '../../numbers.ts';
import { someOf } from '../../text.ts';
import { endingsBy } from './eligibility.ts';
import { compositionOf, type Holdings } from './holdings.ts';
import { type Line, linesOf } from './lines.ts';
import { negativePrice } from './quotes.ts';
import type { EquityContext, Scheme } from './rules.ts';
import { floatSharesOn, listsOf, type Quotes, quotesOn, valuesOf } from './size.ts';
import type { EquityState, EquityTarget } from './state.ts';

/** What the holdings of an equal or rank index are worth at a review. It scales units and divisors, never a level. */
const NOTIONAL = 1e9;

/** Whether a review sets each member's weight, rather than its number of shares. */
export function setsWeights(scheme: Scheme): boolean {
  return scheme === 'equal' || scheme === 'rank';
}

/** The day's quotes of stocks that the index is about to hold. It stops at one that cannot be held. */
export async function entryQuotes(
  lines: readonly Line[],
  scheme: Scheme,
  day: Day,
  context: EquityContext,
): Promise<Quotes> {
  const { universe } = context.rules;
  const quotes = await quotesOn(lines, day, context);
  lines.forEach(({ id, row }, k) => {
    const price = quotes.prices[k];
    if (Number.isNaN(price)) throw new DataError(`${id} has no price on or before this day. Ingest one.`);
    if (price < 0) throw negativePrice(id, price, quotes.priceDays[k]);
    if (price === 0 && setsWeights(scheme))
      throw new DataError(`${id} has a price of 0, so no holding gives it its weight. Correct the price or remove it.`);
    if (row || universe === undefined) return;
    if (scheme === 'float-cap' || scheme === 'rank')
      throw new DataError(`${id} is in no ${universe} snapshot, so its size is unknown. Ingest a snapshot with it.`);
    context.warn(`${id} is in no ${universe} snapshot, so it has no sector or country.`);
  });
  return quotes;
}

/** Float shares, or one share each in a price-weighted index. */
export async function sharesOn(
  lines: readonly Line[],
  scheme: Scheme,
  day: Day,
  context: EquityContext,
): Promise<Float64Array> {
  return scheme === 'price' ? new Float64Array(lines.length).fill(1) : floatSharesOn(lines, day, context);
}

/** Market values at the cutoff. An addition of the committee's that is newer than that has the review day's. */
async function valuesAtCutoff(lines: readonly Line[], review: Review, context: EquityContext): Promise<Float64Array> {
  const valuesOn = async (some: readonly Line[], day: Day): Promise<Float64Array> =>
    valuesOf(await sharesOn(some, context.rules.weighting.by, day, context), await quotesOn(some, day, context));
  const values = await valuesOn(lines, review.cutoff);
  for (const [k, line] of lines.entries()) {
    if (Number.isNaN(values[k]) || line.asOf > review.cutoff) [values[k]] = await valuesOn([line], review.day);
    if (values[k] < 0) {
      const cutoff = formatDay(review.cutoff);
      throw new DataError(`${line.id} has a negative price at the cutoff, ${cutoff}. Correct it, or override it.`);
    }
  }
  return values;
}

/** Rank weights go by size at the cutoff. `sizes` are in order of id, which breaks ties. */
function rankWeights(sizes: Float64Array, context: EquityContext): Float64Array {
  const percents = context.rules.weighting.percent ?? [];
  const counts = `weighting.percent has ${percents.length} weights for ${sizes.length} members`;
  if (sizes.length > percents.length) throw new DataError(`${counts}. Give more weights, or select fewer members.`);
  if (sizes.length < percents.length) context.warn(`${counts}, so the first ${sizes.length} are scaled up.`);
  const weights = new Float64Array(sizes.length);
  const largestFirst = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);
  for (const [rank, k] of largestFirst.entries()) weights[k] = percents[rank];
  return weights;
}

/** In proportion to the weights before caps. Float caps and prices are needed for this only if there are caps. */
async function uncapped(lines: readonly Line[], review: Review, context: EquityContext): Promise<Float64Array> {
  const { weighting, caps } = context.rules;
  if (weighting.by === 'rank') return rankWeights(await valuesAtCutoff(lines, review, context), context);
  const capped = caps.issuer !== undefined || caps.sector !== undefined;
  if (weighting.by === 'equal' || !capped) return new Float64Array(lines.length).fill(1);
  return valuesAtCutoff(lines, review, context);
}

/** The members in order of id, less any that the committee adds although it has stopped trading. */
async function stillTrading(members: readonly string[], day: Day, context: EquityContext): Promise<string[]> {
  const endings = await endingsBy(day, context);
  const ended = endings.size > 0 ? members.filter((id) => endings.has(id)) : [];
  for (const id of ended) context.warn(`${id} cannot be a member: ${endings.get(id)}.`);
  const ids = (ended.length > 0 ? members.filter((id) => !endings.has(id)) : members).toSorted();
  if (ids.length === 0) throw new DataError('the review leaves no member. Check the overrides.');
  return ids;
}

/**
 * The holdings from a review day's close. Float-cap: float shares × cap factor. Price: one share × cap factor.
 * Equal and rank: whatever gives each member its weight at that close.
 */
export async function weight(
  state: EquityState | undefined,
  review: Review,
  selection: Selection,
  context: EquityContext,
): Promise<EquityTarget> {
  const scheme = context.rules.weighting.by;
  const lines = await linesOf(await stillTrading(selection.members, review.day, context), review.cutoff, context);
  const { ids, currencies } = listsOf(lines, state?.holdings);
  const quotes = await entryQuotes(lines, scheme, review.day, context);
  const issuers = lines.map((line) => line.issuer);
  const sectors = lines.map((line) => line.sector);
  const values = await uncapped(lines, review, context);
  const factors = capFactors({ ids, values, issuers, sectors }, context.rules.caps, (message) => context.warn(message));
  const common = factors.reduce((highest, factor) => Math.max(highest, factor));
  for (let k = 0; k < ids.length; k++) factors[k] /= common;

  const units = setsWeights(scheme)
    ? shares(values).map((share, k) => (NOTIONAL * share) / (quotes.prices[k] * quotes.fx[k]))
    : await sharesOn(lines, scheme, review.day, context);
  for (let k = 0; k < ids.length; k++) units[k] *= factors[k];
  if (!(sum(valuesOf(units, quotes)) > 0))
    throw new DataError(`the members (${someOf(ids)}) are worth nothing. Check their prices, shares and free floats.`);

  const countries = lines.map((line) => line.country);
  const holdings: Holdings = { ids, issuers, sectors, countries, currencies, units, capFactors: factors, ...quotes };
  return { ...compositionOf(holdings), scheme, holdings };
}
