import { NO_DAY } from '../../datasets/table.ts';
import type { Outlet } from './bindings.ts';

/** The `k`th record is group `groups[k]` of the staged row `rows[k]`. */
export interface Picked {
  rows: Int32Array;
  groups: Int32Array;
  lines: Int32Array;
}

/** The records among a stage's rows. */
export interface Picks {
  values: Float64Array;
  capacity: number;
  lines: Int32Array;
  count: number;
  /** Undefined in the usual case of the long form, where each row is one record. */
  picked: Picked | undefined;
}

export const EMPTY = { number: Number.NaN, date: NO_DAY, text: -1 };

// These two differ only in the kind of array, which each must see alone to be compiled well.
function gatherNumbers(into: Float64Array, outlet: Outlet, picks: Picks, { rows, groups }: Picked, from: number): void {
  const { slots, constants } = outlet;
  const { values, capacity } = picks;
  for (let k = 0; k < into.length; k++) {
    const group = groups[from + k];
    into[k] = slots[group] < 0 ? constants[group] : values[slots[group] * capacity + rows[from + k]];
  }
}

function gatherCodes(into: Int32Array, outlet: Outlet, picks: Picks, { rows, groups }: Picked, from: number): void {
  const { slots, constants } = outlet;
  const { values, capacity } = picks;
  const empty = EMPTY[outlet.type] | 0;
  for (let k = 0; k < into.length; k++) {
    const group = groups[from + k];
    const value = slots[group] < 0 ? constants[group] : values[slots[group] * capacity + rows[from + k]];
    into[k] = Number.isNaN(value) ? empty : value;
  }
}

function copyRows(into: Float64Array | Int32Array, outlet: Outlet, { values, capacity }: Picks, from: number): void {
  const { slots, constants, type, required } = outlet;
  if (slots[0] < 0) {
    into.fill(Number.isNaN(constants[0]) ? EMPTY[type] : constants[0]);
    return;
  }
  const start = slots[0] * capacity + from;
  const own = values.subarray(start, start + into.length);
  into.set(own);
  if (type === 'number' || required) return;
  for (let k = 0; k < own.length; k++) if (Number.isNaN(own[k])) into[k] = EMPTY[type];
}

/** Fills `into` with one column of the records from the `from`th on. */
export function gather(into: Float64Array | Int32Array, outlet: Outlet, picks: Picks, from: number): void {
  if (picks.picked === undefined) copyRows(into, outlet, picks, from);
  else if (into instanceof Float64Array) gatherNumbers(into, outlet, picks, picks.picked, from);
  else gatherCodes(into, outlet, picks, picks.picked, from);
}
