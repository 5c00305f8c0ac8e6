import { isMinorUnit } from '../cells/currency.ts';
import { isMissingValue } from '../cells/text.ts';
import { quoted } from '../findings.ts';
import { isAmong } from './headings.ts';
import type { Field, LongTable, SheetContext } from './plan.ts';
import { asCurrency } from './units.ts';
import { CURRENCY_HEADINGS } from './vocabulary.ts';

const CODE = /^[A-Z][A-Z\d.:_-]+$/;

/** Warns where the first rows of a long table suggest that it means something other than what is read. */
export function warnOfDoubts(fields: readonly Field[], { header, body }: LongTable, context: SheetContext): void {
  const { dataset, spec, id, rules } = context.settings;
  const rows = body.filter(({ cells }) => cells.length >= header.cells.length - 1);
  const textsIn = (cell: number): string[] =>
    [...new Set(rows.map(({ cells }) => String(cells[cell] ?? '')))].filter((text) => !isMissingValue(text));
  const warn = (cell: number, problem: string): void =>
    context.findings.warn('doubtful columns', { column: String(header.cells[cell]), problem });
  const oneSeries =
    spec.replaces === 'cells' && id === undefined && fields.some((field) => field.column === 'id' && field.constant);
  const byCell = new Map(fields.map((field) => [field.cell, field]));
  for (const [cell, heading] of header.cells.entries()) {
    const field = byCell.get(cell);
    if (field?.derive || (field && rules.has(field.column))) continue;
    if (!field && oneSeries && CODE.test(String(rows[0]?.cells[cell]))) {
      const codes = textsIn(cell);
      if (codes.length > 1 && codes.every((text) => CODE.test(text) && !asCurrency(text)))
        warn(
          cell,
          `it was passed over, and all rows read as one series. If it holds ids, give --column id=#${cell + 1}.`,
        );
    } else if (!field && dataset === 'actions' && isAmong(CURRENCY_HEADINGS, heading)) {
      const unit = textsIn(cell).find(isMinorUnit);
      if (unit)
        warn(cell, `it was passed over, so amounts in ${unit} are not converted. A profile's "unit" does that.`);
    } else if (field?.column === 'rate' && dataset === 'taxes' && field.exponent === undefined) {
      const rates = textsIn(cell);
      if (rates.some((text) => /[1-9]/.test(text)) && rates.every((text) => /^0([.,]\d+)?$/.test(text)))
        warn(cell, 'every rate is below 1 percent. If they are fractions, give "unit: fraction" in a source profile.');
      const empty = rows.find(({ cells }) => isMissingValue(cells[cell] ?? ''));
      if (empty) warn(cell, `row ${empty.number} has no rate, so any earlier one still applies. For no tax, write 0.`);
    } else if (/(^|_)country$|^domicile$/.test(field?.column ?? '')) {
      const name = textsIn(cell).find((text) => text.length !== 2);
      if (name)
        warn(cell, `${quoted(name)} is not a two-letter code. "as: country" in a source profile converts names.`);
    }
  }
}
