import type { ColumnSpec } from '../../datasets/spec.ts';
import { type Column, Dictionary } from '../../datasets/table.ts';
import { memo } from '../../lru.ts';
import { UNSETTLED } from '../cells/conventions.ts';
import { type Converter, converterFor } from '../cells/converters.ts';
import { Problem } from '../cells/text.ts';
import type { ValueReader } from '../cells/values.ts';
import { Refusal } from '../findings.ts';
import type { Field, Plan } from '../layout/plan.ts';
import { columnSpec, type Settings, valueColumns } from '../settings.ts';

/** One value that each row gives. */
export interface Slot {
  field: Field;
  spec: ColumnSpec;
  convert: Converter;
}

/** Where a column's value is for each group: in a slot or, where that is -1, among the constants. */
export interface Outlet {
  column: string;
  type: Column['type'];
  /** A record with no value in it is refused. */
  required: boolean;
  slots: Int32Array;
  constants: Float64Array;
}

export interface Group {
  /** A record is kept if any of these is filled, or if there are none. */
  values: number[];
  required: number[];
}

/** A plan, made ready to run. */
export interface Bindings {
  slots: Slot[];
  groups: Group[];
  outlets: Outlet[];
}

/** A file's texts, by column. */
export type Dictionaries = Map<string, Dictionary>;

const OWN: ColumnSpec = { type: 'text' };

/** Undefined if a constant, such as the date in a title, waits for the file's conventions to be settled. */
export function bind(
  plan: Plan,
  settings: Settings,
  values: ValueReader,
  dictionaries: Dictionaries,
): Bindings | undefined {
  const slots: Slot[] = [];
  const slotOf = new Map<Field, number>();
  const outlets = new Map<string, Outlet>();
  const count = plan.groups.length;
  const numbers = valueColumns(settings.spec);
  for (const [group, fields] of plan.groups.entries()) {
    for (const field of fields) {
      const { column, constant } = field;
      const spec = columnSpec(settings.spec, column) ?? OWN;
      const type = spec.type === 'flag' ? 'text' : spec.type;
      const outlet = memo(outlets, column, () => ({
        column,
        type,
        required: spec.required === 'cell',
        slots: new Int32Array(count).fill(-1),
        constants: new Float64Array(count).fill(Number.NaN),
      }));
      const converter = (): Converter =>
        converterFor(
          field,
          settings,
          values,
          memo(dictionaries, column, () => new Dictionary()),
        );
      if (constant === undefined) {
        outlet.slots[group] = memo(slotOf, field, () => slots.push({ field, spec, convert: converter() }) - 1);
        continue;
      }
      const value = converter()(constant, plan.firstRow - 1);
      if (value === UNSETTLED) return undefined;
      if (value instanceof Problem) throw new Refusal(`its ${column} cannot be used: ${value.text}`);
      if (Number.isNaN(value) && spec.required === 'cell') throw new Refusal(`its ${column}, "${constant}", is empty.`);
      outlet.constants[group] = value;
    }
  }
  const groups = plan.groups.map((fields) => {
    const own = fields.flatMap((field) => slotOf.get(field) ?? []);
    const valued = own.filter((slot) => numbers.includes(slots[slot].field.column));
    return { values: valued, required: own.filter((slot) => slots[slot].spec.required === 'cell') };
  });
  return { slots, groups, outlets: [...outlets.values()] };
}
