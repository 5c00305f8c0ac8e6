import type { Family, Need } from '../../calculation/family.ts';
import { isOffSchedule, scheduledReviews } from '../../calculation/schedule.ts';
import { advance } from './advance.ts';
import { amend } from './amend.ts';
import { constituents, opening } from './constituents.ts';
import { type EquityRules, equitySchema } from './rules.ts';
import { select } from './select.ts';
import type { EquityState, EquityTarget } from './state.ts';
import { weight } from './weight.ts';

function needs({ universe, selection, review }: EquityRules): Need[] {
  const found: Need[] = [{ dataset: 'prices' }];
  if (universe !== undefined) found.push({ dataset: 'equities', universe });
  if (selection.sameAs !== undefined) found.push({ index: selection.sameAs });
  if (review.calendar !== undefined) found.push({ calendar: review.calendar });
  return found;
}

export const equity: Family<EquityRules, EquityState, EquityTarget> = {
  schema: equitySchema,
  series: (rules) => rules.series,
  datasets: ['prices', 'equities', 'actions', 'fx', 'taxes'],
  needs,
  schedule: (context, from, to) => scheduledReviews(context, 'equities', from, to),
  isOffSchedule,
  select,
  weight,
  advance,
  amend,
  constituents,
  opening,
};
