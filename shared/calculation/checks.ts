import type { Calendar } from '../dates/calendar.ts';
import type { Day } from '../dates/day.ts';
import type { CommonRules, Tolerances } from '../definitions/common.ts';
import { asPercent, someOf } from '../text.ts';
import type { Moves } from './family.ts';
import type { DayLevels } from './levels.ts';

/** A reason to hold a day. */
export interface Finding {
  day: Day;
  check: 'staleWeight' | 'memberMove' | 'levelMove' | 'snapshotShrink';
  text: string;
}

function finding(day: Day, check: Finding['check'], what: string, tolerances: Tolerances): Finding[] {
  return [{ day, check, text: `${what} (checks.${check} is ${tolerances[check]}%).` }];
}

/**
 * Whether whoever accepted the findings with these texts has accepted this one. Any correction shifts the figures of
 * the whole index a little, so those count by their check. A member's move counts only as it was seen.
 */
export function isAmong({ check, text }: Finding, accepted: readonly string[]): boolean {
  return check === 'memberMove' ? accepted.includes(text) : accepted.some((each) => each.includes(`(checks.${check} `));
}

// On most days nothing is found, so each check starts with a loop that only looks.

function isAnyBefore(days: Int32Array, oldest: Day): boolean {
  for (let k = 0; k < days.length; k++) if (days[k] < oldest) return true;
  return false;
}

function isAnyBeyond(returns: Float64Array, limit: number): boolean {
  for (let k = 0; k < returns.length; k++) if (Math.abs(returns[k]) > limit) return true;
  return false;
}

export function staleFindings(day: Day, moves: Moves, calendar: Calendar, tolerances: Tolerances): Finding[] {
  const oldest = calendar.shift(day, -tolerances.staleAfter);
  if (!isAnyBefore(moves.priceDays, oldest)) return [];
  const { ids, weights, priceDays } = moves;
  const stale: string[] = [];
  let staleWeight = 0;
  let weight = 0;
  for (let k = 0; k < ids.length; k++) {
    weight += Math.abs(weights[k]);
    if (priceDays[k] >= oldest || moves.disrupted?.includes(ids[k])) continue;
    staleWeight += Math.abs(weights[k]);
    stale.push(ids[k]);
  }
  if (!(staleWeight / weight > tolerances.staleWeight / 100 + Number.EPSILON)) return [];
  const what = `${asPercent(staleWeight / weight)} of the weight has a stale or missing price: ${someOf(stale)}`;
  return finding(day, 'staleWeight', what, tolerances);
}

export function memberFindings(day: Day, moves: Moves, tolerances: Tolerances): Finding[] {
  const limit = tolerances.memberMove / 100;
  if (moves.isCalm?.(limit) || !isAnyBeyond(moves.returns, limit)) return [];
  const { ids, returns, explained } = moves;
  const moved = ids.flatMap((id, k) =>
    Math.abs(returns[k]) > limit && !explained?.includes(id) ? `${id} moved ${asPercent(returns[k])}` : [],
  );
  return moved.length === 0
    ? []
    : finding(day, 'memberMove', `${someOf(moved)}, with no action to explain it`, tolerances);
}

/** The part of the day's move that comes from members whose actions account for it. */
export function explainedMove({ ids, weights, returns, explained = [] }: Moves): number {
  if (explained.length === 0) return 0;
  const members = new Set(explained);
  return ids.reduce((move, id, k) => (members.has(id) ? move + weights[k] * returns[k] : move), 0);
}

/** Decrements are left out: one that nears its floor moves by any percentage. */
export function levelFindings(before: DayLevels, row: DayLevels, explained: number, rules: CommonRules): Finding[] {
  const { checks: tolerances, decrements } = rules;
  const moved: string[] = [];
  for (const series in row.levels) {
    if (Object.hasOwn(decrements, series)) continue;
    const move = Number(row.levels[series]) / Number(before.levels[series]) - 1;
    const unexplained = Math.min(Math.abs(move), Math.abs(move - explained));
    if (unexplained > tolerances.levelMove / 100) moved.push(`${series} moved ${asPercent(move)}`);
  }
  return moved.length === 0 ? [] : finding(row.day, 'levelMove', `the level of ${someOf(moved)}`, tolerances);
}

export function snapshotFindings(
  day: Day,
  before: number | undefined,
  size: number | undefined,
  tolerances: Tolerances,
): Finding[] {
  if (before === undefined || size === undefined || (before - size) * 100 <= before * tolerances.snapshotShrink)
    return [];
  return finding(
    day,
    'snapshotShrink',
    `the snapshot has ${size} rows, and the last review's had ${before}`,
    tolerances,
  );
}
