import type * as z from 'zod';
import type { DatasetName } from '../datasets/index.ts';
import type { Calendar } from '../dates/calendar.ts';
import type { Day } from '../dates/day.ts';
import type { CommonRules, MemberOverride } from '../definitions/common.ts';
import type { KeyFault } from '../definitions/issues.ts';
import type { Decimal } from '../numbers.ts';
import type { Market } from './market.ts';

/** All that a calculation may know on one business day. Errors and warnings get the index's id and the day in front. */
export interface Context<Rules = CommonRules> {
  day: Day;
  /** The base date, moved back to a business day. */
  baseDay: Day;
  /** The definition with the dated changes in force on `day`. The same rules are the same object. */
  rules: Rules;
  rulesOn(day: Day): Rules;
  calendar: Calendar;
  calendarNamed(name: string): Calendar;
  market: Market;
  /** The same message is reported once a run, so leave the date out of one that may repeat. */
  warn(message: string): void;
  /** Set when someone will read `notes` and `quantities`: the series that `moves` should describe. */
  explain?: string;
}

export interface Review {
  /** It takes effect at this day's close. */
  day: Day;
  /** The day that the schedule gave it, before any postponement. */
  scheduled: Day;
  cutoff: Day;
  announced: Day;
}

export interface Decision {
  id: string;
  included: boolean;
  /** The rule that let it in or kept it out, with the figures. */
  reason: string;
}

export interface Selection<Notes = unknown> {
  /** The committee's overrides may add to these or take from them before `weight` sees them. */
  members: string[];
  /** One for every candidate. */
  decisions: Decision[];
  /** The rows in the snapshot that was read, for the check on shrinking snapshots. */
  snapshotSize?: number;
  /** Whatever `weight` needs from `select`. */
  notes?: Notes;
}

/** Members and their weights, as fractions. */
export interface Composition {
  ids: readonly string[];
  weights: Float64Array;
  issuers?: readonly string[];
  sectors?: readonly string[];
}

/** What the index moves to at a review. Its weights, at the latest prices, fill the pro-forma file. */
export type Target = Composition;

/** How the members that made a day's level moved: in `context.explain`'s series, else in the first one. */
export interface Moves {
  ids: readonly string[];
  /** At the previous close. Weight × return is the member's contribution. */
  weights: Float64Array;
  /** In the index's currency, after corporate actions and with the series' income. */
  returns: Float64Array;
  /** The date of each price used: an earlier one than the day means that it was carried. */
  priceDays: Int32Array;
  /** Members whose move an action accounts for, such as a delisting or a default. The move check passes them. */
  explained?: readonly string[];
  /** Members whose price is carried because of a declared disruption. The stale check passes them. */
  disrupted?: readonly string[];
  /** A quick look that spares working out `returns`: true only if none is beyond `limit`, up or down. */
  isCalm?(limit: number): boolean;
}

/** Something that the day did, such as applying an action. */
export interface Note {
  id?: string;
  text: string;
}

export interface DayResult<State> {
  state: State;
  /** Unrounded, by series. A series that has not begun is left out. */
  levels: Record<string, Decimal | string>;
  /** On a review day: the new members, weighted at this close. */
  composition?: Composition;
  /** The next day of the same state may overwrite them. */
  moves?: Moves;
  notes?: Note[];
  /** The rulebook's named quantities for the day. */
  quantities?: Record<string, number | string>;
}

/** A line of a constituents file. Dates are YYYY-MM-DD. */
export interface Constituent {
  id: string;
  weight: number;
  [column: string]: string | number | undefined;
}

/** The rules from one day until the next dated change. */
export interface Dated<Rules> {
  from: Day;
  rules: Rules;
}

/** What must be stored before an index can start. */
export type Need =
  | { dataset: DatasetName; universe?: string; id?: string }
  | { calendar: string }
  | { index: string; series?: string; currency?: string };

/**
 * One kind of index. Each method is a function of its arguments alone, and throws DataError when it cannot go on.
 *
 * State, Selection and Target are plain data: objects, arrays, Float64Array, Int32Array, strings, booleans and numbers
 * (NaN too), but no Map, Decimal or class. They may pass through a checkpoint between any two calls, or not, and the
 * digits must be the same either way. `state` is undefined until the first day has been calculated.
 */
export interface Family<
  Rules extends CommonRules = CommonRules,
  State = unknown,
  Chosen extends Target = Target,
  Notes = unknown,
> {
  schema: z.ZodType<Rules>;
  /** What `define` refuses that the schema cannot see: faults between the dated changes, and in the overrides. */
  conflicts?(eras: readonly Dated<Rules>[]): Iterable<KeyFault>;
  /** The series that `advance` gives, the headline one first. */
  series(rules: Rules): readonly string[];
  /** Every dataset that it reads. A late file of one of these may be a correction. */
  datasets: readonly DatasetName[];
  /** Its snapshots, calendars besides its own, named prices or rates, and the indexes that must run before it. */
  needs(rules: Rules): Need[];
  /** The first day to calculate, if that is before the base date. */
  firstDay?(rules: Rules): Day;
  /** The reviews that take effect from `from` to `to`, as far as they are known on `context.day`. */
  schedule(context: Context<Rules>, from: Day, to: Day): Promise<Review[]>;
  /** Whether the calendar alone rules out a review on `context.day`, which spares asking `schedule`. */
  isOffSchedule?(context: Context<Rules>): boolean;
  /** For a family that reviews on its own state: today's review, if there is one. Default: what `schedule` says. */
  reviewOn?(state: State | undefined, context: Context<Rules>): Promise<Review | undefined>;
  /**
   * `select` and `weight` run before the review day's level, on the previous day's state, which they do not change.
   * For a pro-forma they run earlier: `context.day` is still the review day, but the state and the market's horizon
   * are those of some day from the cutoff on.
   */
  select(state: State | undefined, review: Review, context: Context<Rules>): Promise<Selection<Notes>>;
  weight(
    state: State | undefined,
    review: Review,
    selection: Selection<Notes>,
    context: Context<Rules>,
  ): Promise<Chosen>;
  /** Calculates one day, then moves to `target` if there is one. It may change `state` in place. */
  advance(state: State | undefined, context: Context<Rules>, target?: Chosen): Promise<DayResult<State>>;
  /** Adds or removes a member at a close between reviews, without moving a level or resetting the others' weights. */
  amend?(
    state: State,
    override: MemberOverride,
    context: Context<Rules>,
  ): Promise<{ state: State; composition: Composition }>;
  /** What the state holds at the close of `context.day`. */
  constituents(state: State, context: Context<Rules>): Promise<Constituent[]>;
  /**
   * What it will hold at the open of `context.day`, the next business day, whose actions the market shows though not
   * its prices. It may change `state` in place. Default: the closing constituents.
   */
  opening?(state: State, context: Context<Rules>): Promise<Constituent[]>;
}
