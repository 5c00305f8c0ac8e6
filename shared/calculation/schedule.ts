import * as z from 'zod';
import type { DatasetName } from '../datasets/index.ts';
import type { Calendar } from '../dates/calendar.ts';
import { type Day, dayOf, FRIDAY, formatDay, nthWeekday, partsOf } from '../dates/day.ts';
import type { CommonRules } from '../definitions/common.ts';
import { count, month, text } from '../definitions/values.ts';
import type { Context, Review } from './family.ts';

const cutoff = z.union([
  count.max(260),
  z.literal('previous-month-end'),
  z.strictObject({
    monthsBefore: count.max(12).default(0),
    fromEnd: z.int().min(1).max(20).default(1).describe("1 is that month's last business day."),
  }),
]);

/** The `review` key of a definition. */
export const reviewSchema = z.strictObject({
  months: z.array(month).optional().describe('Default: every month.'),
  day: z.enum(['last-business-day', 'first-business-day', 'third-friday', 'snapshot']).default('last-business-day'),
  cutoff: cutoff.default(0).describe('Business days before the review day, or a month end.'),
  cutoffs: z
    .record(z.string().regex(/^([1-9]|1[0-2])$/, 'must be a month, from 1 to 12.'), cutoff)
    .default({})
    .describe('Other cutoffs, by month of the review.'),
  calendar: text.optional().describe("The calendar in which the cutoff is counted. Default: the index's."),
  announce: count.max(260).optional().describe('Business days before the review day. Default: at the cutoff.'),
});

export type ReviewRules = z.output<typeof reviewSchema>;
export type ScheduledRules = CommonRules & { review: ReviewRules; universe?: string };

function reviewDayOfMonth(rule: ReviewRules['day'], day: Day, calendar: Calendar): Day {
  const { year, month } = partsOf(day);
  if (rule === 'first-business-day') return calendar.onOrAfter(dayOf(year, month, 1));
  return calendar.onOrBefore(rule === 'third-friday' ? nthWeekday(year, month, FRIDAY, 3) : dayOf(year, month + 1, 0));
}

function cutoffOf(day: Day, rules: ReviewRules, calendar: Calendar): Day {
  const { year, month } = partsOf(day);
  const rule = rules.cutoffs[month] ?? rules.cutoff;
  if (typeof rule === 'number') return calendar.shift(day, -rule);
  const { monthsBefore, fromEnd } = rule === 'previous-month-end' ? { monthsBefore: 1, fromEnd: 1 } : rule;
  return Math.min(day, calendar.shift(dayOf(year, month - monthsBefore + 1, 1), -fromEnd));
}

function isInReviewMonth({ months }: ReviewRules, day: Day): boolean {
  return months?.includes(partsOf(day).month) ?? true;
}

function isOtherDay(review: ReviewRules, day: Day, calendar: Calendar): boolean {
  if (review.day === 'snapshot') return false;
  return !isInReviewMonth(review, day) || reviewDayOfMonth(review.day, day, calendar) !== day;
}

/** Whether the calendar alone rules a review out, as it does on most days. */
export function isOffSchedule(context: Context<ScheduledRules>, day: Day = context.day): boolean {
  const { review, overrides } = context.rulesOn(day);
  return day > context.baseDay && overrides.length === 0 && isOtherDay(review, day, context.calendar);
}

/** A snapshot dated on a closed day is reviewed on the next business day, the first that can see it. */
async function isReviewDay(context: Context<ScheduledRules>, dataset: DatasetName, day: Day): Promise<boolean> {
  const { calendar, market } = context;
  const { review, universe } = context.rulesOn(day);
  if (review.day !== 'snapshot') return !isOtherDay(review, day, calendar);
  if (universe === undefined || !calendar.isOpen(day)) return false;
  const dates = await market.snapshotDays(dataset, universe, calendar.previous(day) + 1, day);
  return dates.some((date) => isInReviewMonth(review, date));
}

function describe(context: Context<ScheduledRules>, scheduled: Day, day: Day): Review {
  const { review } = context.rulesOn(scheduled);
  const cutoff = cutoffOf(
    scheduled,
    review,
    review.calendar ? context.calendarNamed(review.calendar) : context.calendar,
  );
  const notice = review.announce === undefined ? cutoff : context.calendar.shift(day, -review.announce);
  return { day, scheduled, cutoff, announced: context.calendar.onOrAfter(Math.max(cutoff, notice)) };
}

/** The postponements in force on `day`, each from one business day to a later one. */
function postponements(context: Context<ScheduledRules>, day: Day): { from: Day; to: Day }[] {
  const { calendar } = context;
  return context
    .rulesOn(day)
    .overrides.flatMap((override) =>
      override.action === 'postpone'
        ? { from: calendar.onOrBefore(override.date), to: calendar.onOrAfter(override.to) }
        : [],
    );
}

/** The scheduled day of the review that falls due on `day`: its own, or one that was postponed to it. */
async function reviewDue(context: Context<ScheduledRules>, dataset: DatasetName, day: Day): Promise<Day | undefined> {
  if (await isReviewDay(context, dataset, day)) return day;
  for (const { from, to } of postponements(context, day)) {
    const scheduled = to === day && from > context.baseDay ? await reviewDue(context, dataset, from) : undefined;
    if (scheduled !== undefined) return scheduled;
  }
  return undefined;
}

/**
 * The reviews that a definition's `review` key gives from `from` to `to`. The base date is the first. A postponed
 * review keeps its cutoff. `dataset` holds the snapshots for `day: snapshot`.
 */
export async function scheduledReviews(
  context: Context<ScheduledRules>,
  dataset: DatasetName,
  from: Day,
  to: Day,
): Promise<Review[]> {
  const { baseDay, calendar } = context;
  const reviews: Review[] = [];
  for (const day of calendar.days(Math.max(from, baseDay), to)) {
    if (isOffSchedule(context, day)) continue;
    const scheduled = await reviewDue(context, dataset, day);
    const postponed = day > baseDay && postponements(context, day).some(({ from }) => from === day);
    if (scheduled !== undefined) {
      if (!postponed) reviews.push(describe(context, scheduled, day));
    } else if (day === baseDay) {
      reviews.push({ day, scheduled: day, cutoff: day, announced: day });
    } else if (postponed) {
      context.warn(`an override postpones a review from ${formatDay(day)}, on which none is scheduled.`);
    }
  }
  return reviews;
}
