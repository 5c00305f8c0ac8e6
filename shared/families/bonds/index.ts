import type { Family, Need } from '../../calculation/family.ts';
import { isOffSchedule, scheduledReviews } from '../../calculation/schedule.ts';
import { advance } from './advance.ts';
import { amend } from './amend.ts';
import { constituents, opening } from './constituents.ts';
import { type BondRules, bondsSchema } from './rules.ts';
import { select } from './selection/select.ts';
import type { BondState, BondTarget } from './state.ts';
import { weight } from './weight.ts';

function needs({ universe, selection, review }: BondRules): Need[] {
  const found: Need[] = [{ dataset: 'prices' }, { dataset: 'bonds' }, { dataset: 'bond-universe', universe }];
  if (selection) found.push({ dataset: 'credit' });
  if (review.calendar !== undefined) found.push({ calendar: review.calendar });
  return found;
}

export const bonds: Family<BondRules, BondState, BondTarget> = {
  schema: bondsSchema,
  series: (rules) => rules.series,
  datasets: [
    'prices',
    'bonds',
    'bond-coupons',
    'bond-universe',
    'bond-factors',
    'credit',
    'countries',
    'actions',
    'rates',
    'fx',
    'taxes',
  ],
  needs,
  schedule: (context, from, to) => scheduledReviews(context, 'bond-universe', from, to),
  isOffSchedule,
  select,
  weight,
  advance,
  amend,
  constituents,
  opening,
};
