import type { Calendar } from '../dates/calendar.ts';
import { type Closures, findCalendar } from '../dates/calendars/index.ts';
import { DAWN, type Day, FOREVER, formatDay } from '../dates/day.ts';
import type { Definition } from '../definitions/definition.ts';
import { DataError } from '../errors.ts';
import { memo } from '../lru.ts';
import type { Context, DayResult, Decision, Review, Selection, Target } from './family.ts';
import type { Market } from './market.ts';
import { decisionOf, memberOverrides, overrule } from './overrides.ts';

/** Where an index stands at a day's close. Before its first day, `day` is DAWN and there is no state. */
export interface Checkpoint {
  day: Day;
  state?: unknown;
  /** The rows of the snapshot that the last review read. */
  snapshotSize?: number;
}

export const UNSTARTED: Checkpoint = { day: DAWN };

/** How a context differs from the one in which levels are calculated. */
export interface Viewing {
  /** The last day whose data it shows. Default: its own. */
  horizon?: Day;
  /** Shows announced actions and reviews beyond the horizon. No level is ever calculated through such a view. */
  forward?: boolean;
  /** Collects the commits of all that is read. */
  trace?: Set<number>;
  explain?: string;
}

export interface ViewOptions extends Viewing {
  horizon: Day;
  warn(message: string): void;
}

export type Warn = (message: string, day?: Day) => void;

export interface Surroundings {
  closures: Closures;
  market(options: ViewOptions): Market;
  warn: Warn;
}

/** A review, as far as it has been worked out. */
export interface Reviewing {
  review: Review;
  selection?: Selection;
  target?: Target;
}

export interface Calculated extends Omit<DayResult<unknown>, 'state'> {
  checkpoint: Checkpoint;
  /** Why each candidate is in or out, on a day on which the members were set. */
  decisions?: Decision[];
}

function place(error: unknown, { day, rules }: Context): unknown {
  return error instanceof DataError ? new DataError(`${rules.id}, ${formatDay(day)}: ${error.message}`) : error;
}

/** One version of one index over one commit of data. Every level, published or replayed, comes through here. */
export class Calculator {
  readonly calendar: Calendar;
  readonly baseDay: Day;
  readonly firstDay: Day;
  /** FOREVER, unless the committee has ended the index. */
  readonly lastDay: Day;
  private readonly calendars = new Map<string, Calendar>();

  constructor(
    readonly definition: Definition,
    private readonly surroundings: Surroundings,
  ) {
    const { rules, family } = definition;
    this.calendar = this.calendarNamed(rules.calendar);
    this.baseDay = this.calendar.onOrBefore(rules.base.date);
    this.firstDay = Math.min(this.baseDay, this.calendar.onOrAfter(family.firstDay?.(rules) ?? this.baseDay));
    this.lastDay = Math.min(
      FOREVER,
      ...rules.overrides.filter(({ action }) => action === 'end').map(({ date }) => date),
    );
  }

  readonly calendarNamed = (name: string): Calendar =>
    memo(this.calendars, name, () => findCalendar(name, this.surroundings.closures, this.surroundings.warn));

  dayAfter({ day }: Checkpoint): Day {
    return day === DAWN ? this.firstDay : this.calendar.next(day);
  }

  context(day: Day, viewing: Viewing = {}): Context {
    const { baseDay, calendar, calendarNamed } = this;
    const { rulesOn } = this.definition;
    const warn = (message: string): void => this.surroundings.warn(message, day);
    const { horizon = day, forward, trace, explain } = viewing;
    const market = this.surroundings.market({ horizon, forward, trace, warn });
    return { day, baseDay, rules: rulesOn(day), rulesOn, calendar, calendarNamed, market, warn, explain };
  }

  /** Puts the index and the day in front of a DataError. */
  async placed<Result>(context: Context, work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      throw place(error, context);
    }
  }

  /** The review that takes effect at the close of the context's day, if there is one. */
  async reviewOn({ state }: Checkpoint, context: Context): Promise<Review | undefined> {
    const { family } = this.definition;
    try {
      if (family.reviewOn) return await family.reviewOn(state, context);
      return (await family.schedule(context, context.day, context.day))[0];
    } catch (error) {
      throw place(error, context);
    }
  }

  select({ state }: Checkpoint, review: Review, context: Context): Promise<Selection> {
    return this.placed(context, async () =>
      overrule(await this.definition.family.select(state, review, context), memberOverrides(context, true)),
    );
  }

  weight({ state }: Checkpoint, review: Review, selection: Selection, context: Context): Promise<Target> {
    return this.placed(context, () => this.definition.family.weight(state, review, selection, context));
  }

  /** Does whatever is left of a review. */
  async complete(before: Checkpoint, begun: Reviewing, context: Context): Promise<Required<Reviewing>> {
    const { review } = begun;
    const selection = begun.selection ?? (await this.select(before, review, context));
    return { review, selection, target: begun.target ?? (await this.weight(before, review, selection, context)) };
  }

  /** The day's levels, then its review or the committee's changes. It uses up `before`, whose state it may change. */
  async advance(before: Checkpoint, context: Context, reviewed?: Required<Reviewing>): Promise<Calculated> {
    const { family } = this.definition;
    try {
      const result = await family.advance(before.state, context, reviewed?.target);
      let { state, composition } = result;
      let decisions = reviewed?.selection.decisions;
      if (!reviewed && context.rules.overrides.length > 0) {
        for (const override of memberOverrides(context, false)) {
          if (family.amend) ({ state, composition } = await family.amend(state, override, context));
          decisions = [...(decisions ?? []), decisionOf(override)];
        }
      }
      const snapshotSize = reviewed?.selection.snapshotSize ?? before.snapshotSize;
      const checkpoint = { day: context.day, state, snapshotSize };
      const { levels, moves, notes, quantities } = result;
      return { checkpoint, levels, moves, notes, quantities, composition, decisions };
    } catch (error) {
      throw place(error, context);
    }
  }

  /** A whole day. `begun` is its review, if earlier steps have worked on it. */
  calculate(before: Checkpoint, context: Context, begun?: Reviewing): Promise<Calculated> {
    if (!begun && this.definition.family.isOffSchedule?.(context)) return this.advance(before, context);
    return this.reviewAndAdvance(before, context, begun);
  }

  private async reviewAndAdvance(before: Checkpoint, context: Context, begun?: Reviewing): Promise<Calculated> {
    const review = begun?.review ?? (await this.reviewOn(before, context));
    return await this.advance(before, context, review && (await this.complete(before, begun ?? { review }, context)));
  }
}
