import type { Family, Need } from '../../calculation/family.ts';
import { isOffSchedule, scheduledReviews } from '../../calculation/schedule.ts';
import { advance } from './advance.ts';
import { amend } from './amend.ts';
import { constituents, opening } from './constituents.ts';
import type { Member } from './members.ts';
import type { Portfolio } from './portfolio.ts';
import { type FundRules, schema } from './rules.ts';
import { select } from './select.ts';
import { type FundTarget, weight } from './weight.ts';

function needs({ universe, review }: FundRules): Need[] {
  return [
    { dataset: 'prices' },
    { dataset: 'funds', universe },
    ...(review.calendar ? [{ calendar: review.calendar }] : []),
  ];
}

/** Equal-weighted indexes of investment funds, one share class each. */
export const funds: Family<FundRules, Portfolio, FundTarget, Member[]> = {
  schema,
  series: (rules) => rules.series,
  datasets: ['funds', 'prices', 'fx', 'actions', 'taxes'],
  needs,
  schedule: (context, from, to) => scheduledReviews(context, 'funds', from, to),
  isOffSchedule,
  select,
  weight,
  advance,
  amend,
  constituents,
  opening,
};
