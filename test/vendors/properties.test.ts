import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { formatDay } from '../../shared/dates/day.ts';
import { FileError } from '../../shared/errors.ts';
import { type Options, read, workbook } from './support.ts';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const DATE_FORMS: ((y: string, m: string, d: string) => string)[] = [
  (y, m, d) => `${y}-${m}-${d}`,
  (y, m, d) => `${y}${m}${d}`,
  (y, m, d) => `${d}.${m}.${y}`,
  (y, m, d) => `${d}/${m}/${y}`,
  (y, m, d) => `${+m}/${+d}/${y}`,
  (y, m, d) => `${MONTHS[+m - 1]} ${d}, ${y}`,
  (y, m, d) => `${y}-${m}-${d} 00:00:00+09:00`,
];

const forms = fc.record({
  date: fc.constantFrom(...DATE_FORMS),
  marks: fc.constantFrom(['', '.'], [',', '.'], ['', ','], ['.', ','], [' ', ','], ["'", '.']),
  sign: fc.constantFrom('', '$', '€ '),
  missing: fc.constantFrom('', '.', 'N/A', '#N/A', '-', 'null'),
  headings: fc.constantFrom(['date', 'id', 'close'], ['Datum', 'ISIN', 'Schlusskurs'], ['FECHA', 'Código', 'Cierre']),
  wide: fc.boolean(),
  reversed: fc.boolean(),
  titled: fc.boolean(),
  separator: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  quoteAll: fc.boolean(),
  encoding: fc.constantFrom('utf8', 'utf16le', 'utf16be', 'windows-1252'),
  container: fc.constantFrom('text', 'text', 'gzip', 'zip', 'xlsx', 'json', 'jsonl'),
});
type Forms = typeof forms extends fc.Arbitrary<infer Value> ? Value : never;

/** Cents by day and id. The first day, a 13th, and the first price, of 12.34, settle the file's conventions. */
const tables = fc.record({
  ids: fc.uniqueArray(fc.constantFrom('KO', 'MC.PA', '^GSPC', 'BRK B', 'Nestlé', '0700', 'A,B', 'x"y', 'NA'), {
    minLength: 1,
    maxLength: 4,
  }),
  days: fc.uniqueArray(fc.integer({ min: 10_000, max: 19_000 }), { maxLength: 6 }).map((days) => [19_795, ...days]),
  cents: fc
    .array(fc.option(fc.integer({ min: 1, max: 999_999_999 })), { minLength: 27, maxLength: 27 })
    .map((cents) => [1234, ...cents]),
});
type Prices = typeof tables extends fc.Arbitrary<infer Value> ? Value : never;

function grid({ ids, days, cents }: Prices, form: Forms): string[][] {
  const date = (day: number) => form.date(...(formatDay(day).split('-') as [string, string, string]));
  const price = (d: number, k: number) => {
    const value = cents[d * 4 + k];
    if (value === null) return form.missing;
    const [whole, fraction] = (value / 100).toFixed(2).split('.');
    return form.sign + whole.replace(/\B(?=(\d{3})+$)/g, form.marks[0]) + form.marks[1] + fraction;
  };
  const rows = form.wide
    ? days.map((day, d) => [date(day), ...ids.map((_, k) => price(d, k))])
    : days.flatMap((day, d) => ids.map((id, k) => [date(day), id, price(d, k)]));
  return [form.wide ? [form.headings[0], ...ids] : [...form.headings], ...(form.reversed ? rows.reverse() : rows)];
}

function written(prices: Prices, form: Forms): Uint8Array {
  const table = grid(prices, form);
  const records = table.slice(1).map((row) => Object.fromEntries(row.map((cell, k) => [table[0][k], cell])));
  if (form.container === 'json') return Buffer.from(JSON.stringify(records));
  if (form.container === 'jsonl') return Buffer.from(records.map((record) => JSON.stringify(record)).join('\n'));
  const rows = form.titled ? [['Daily report'], [], ...table, [], ['Source: made up for a test']] : table;
  if (form.container === 'xlsx') return workbook({ Sheet1: rows });
  const quote = (cell: string) =>
    form.quoteAll || cell.includes(form.separator) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
  const text = rows.map((row) => row.map(quote).join(form.separator)).join(form.lineEnd);
  const bytes = iconv.encode(text, form.encoding, { addBOM: form.quoteAll });
  return form.container === 'gzip' ? gzipSync(bytes) : form.container === 'zip' ? zipSync({ 'a.csv': bytes }) : bytes;
}

/** What a reading gives, be it rows or a refusal. Any other error fails the test. */
async function outcome(content: string | Uint8Array, options: Options) {
  try {
    const { rows, warnings } = await read(content, options);
    return { rows, warnings };
  } catch (error) {
    if (error instanceof FileError) return { faults: error.faults };
    throw error;
  }
}

const runs = (numRuns: number) => ({ seed: 5, numRuns: numRuns * Number(process.env.MORE_RUNS ?? 1) });

describe('the reader', () => {
  it('reads a random table back from a random form', async () => {
    const property = fc.asyncProperty(tables, forms, async (prices, form) => {
      const { ids, days, cents } = prices;
      const expected = days.flatMap((day, d) =>
        ids.flatMap((id, k) =>
          cents[d * 4 + k] === null ? [] : `${formatDay(day)} ${id} ${Number(cents[d * 4 + k]) / 100}`,
        ),
      );
      expect((await read(written(prices, form))).lines).toEqual(expected.sort());
    });
    await fc.assert(property, runs(300));
  });

  it('gives rows or a named error for a damaged file', async () => {
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(8),
      fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.constantFrom(...'",;\n\r{}[]:-.0').map(Buffer.from)),
    );
    const dataset = fc.constantFrom('prices', 'prices', 'fx', 'equities', 'actions', 'bonds');
    const property = fc.asyncProperty(
      tables,
      forms,
      fc.array(edit, { minLength: 1, maxLength: 5 }),
      dataset,
      async (prices, form, edits, name) => {
        let bytes = written(prices, form);
        for (const [at, cut, added] of edits) {
          const start = at % (bytes.length + 1);
          bytes = Buffer.concat([bytes.subarray(0, start), added, bytes.subarray(start + cut)]);
        }
        const { rows, faults } = await outcome(bytes, { name: `${name}/KO.csv`, universe: 'u' });
        for (const row of rows ?? []) expect(row.date).toMatch(/^\d{4}-\d\d-\d\d$/);
        for (const fault of faults ?? []) expect(fault.problem).toMatch(/^(?!.*(undefined|\[object)).*[.?]$/s);
      },
    );
    await fc.assert(property, runs(600));
  });
});

describe('the fast path', () => {
  const digits = (maxLength: number) => fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength });
  const decimal = fc
    .tuple(fc.constantFrom('', '', '-'), digits(9), digits(12))
    .map(([sign, whole, fraction]) => `${sign}${whole}.${fraction}`);

  const rarely = (usual: fc.Arbitrary<string>, ...odd: string[]) =>
    fc.oneof({ arbitrary: usual, weight: 25 }, fc.constantFrom(...odd));
  // A filter, though it passes every row, keeps them all off the fast path.
  const GENERAL = { profile: { name: 'general', skip: { '#1': [] } } };

  it('gives exactly the number that Number() does', async () => {
    const property = fc.asyncProperty(fc.array(decimal, { minLength: 50, maxLength: 200 }), async (texts) => {
      const { rows } = await read(`date,id,close\n${texts.map((text, k) => `2024-03-13,S${k},${text}`).join('\n')}`);
      expect(rows.map((row) => row.close)).toEqual(texts.map(Number));
    });
    await fc.assert(property, runs(50));
  });

  it('gives the rows, warnings and faults that the general reader gives', async () => {
    const date = rarely(
      fc.integer({ min: 19_000, max: 19_020 }).map(formatDay),
      '',
      '"2022-01-08"',
      '01/02/2022',
      '13/02/2022',
      '2022-02-30',
      'Total',
    );
    const id = rarely(
      fc.constantFrom('A', 'AB', 'ABC', 'ABCD', 'ABCDE', 'É', ' A', '"AB"', '"A,;B"'),
      '',
      '"A""B"',
      '"A\nB"',
      'A"',
      '"A" ',
      '"A"B',
    );
    const number = rarely(
      fc.oneof(decimal, digits(3), fc.constantFrom('', 'N/A', ' 1.5 ', '"2.5"', '1e3', '.5', '5.', '-0')),
      '-',
      '.',
      '1.2.3',
      '1,5',
      '"1,234"',
      '--1',
      'x',
    );
    const line = fc.tuple(
      date,
      id,
      number,
      number,
      number,
      rarely(fc.constantFrom('\n', '\r\n', '\r'), '\n\n', ',\n', ';\n', ',x\n', ''),
    );
    const header = fc.constantFrom('date,id,bid,volume,ask', 'date,id,close,bid,ask', 'date,note,A,B,C');
    const property = fc.asyncProperty(
      header,
      fc.array(line, { maxLength: 12 }),
      fc.constantFrom(',', ';'),
      fc.boolean(),
      async (head, rows, separator, comma) => {
        const body = rows.map((cells) => cells.slice(0, -1).join(separator) + cells[5]).join('');
        const text = `${head.replaceAll(',', separator)}\n${comma && separator === ';' ? body.replaceAll('.', ',') : body}`;
        expect(await outcome(text, {})).toEqual(await outcome(text, GENERAL));
      },
    );
    await fc.assert(property, runs(600));
  });

  it('reads streaks of lines with one date or one id as the general reader does', async () => {
    const ids = fc.uniqueArray(fc.stringMatching(/^S[AB]{0,1}A{0,15}[AB]$/), { minLength: 1, maxLength: 5 });
    const number = rarely(
      fc.oneof(decimal, digits(3)),
      '',
      '0',
      '.',
      '.5',
      '5.',
      '-2',
      '1e3',
      '1.2.3',
      '9007199254740993',
    );
    const edit = fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom('', ...'AB01,;.\n\r" '));
    const form = fc.record({
      byId: fc.boolean(),
      spell: fc.constantFrom(...DATE_FORMS.slice(0, 3)),
      separator: fc.constantFrom(',', ';'),
      lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
    });
    const property = fc.asyncProperty(
      ids,
      fc.array(number, { minLength: 30, maxLength: 30 }),
      fc.array(edit, { maxLength: 3 }),
      form,
      async (names, numbers, edits, { byId, spell, separator, lineEnd }) => {
        const days = ['08', '09', '18', '19', '28', '29'].map((day) => spell('2024', '03', day));
        const [outer, inner] = byId ? [names, days] : [days, names];
        const keys = outer.flatMap((first) => inner.map((second) => [first, second]));
        let body = keys.map((key, k) => [...key, numbers[k]].join(separator) + lineEnd).join('');
        for (const [at, cut, added] of edits)
          body = body.slice(0, at % body.length) + added + body.slice((at % body.length) + cut);
        const text = (byId ? 'id,date,close' : 'date,id,close').replaceAll(',', separator) + lineEnd + body;
        expect(await outcome(text, {})).toEqual(await outcome(text, GENERAL));
      },
    );
    await fc.assert(property, runs(600));
  });

  it.each([
    ['its first cell', '2024-03-12,A,1\n2024-03-13\n2024-03-13,A,1\n2024-03-13\nA,2\n2024-03-14,A,1\n'],
    ['its second cell', '2024-03-12,A,1\n2024-03-12,B\n2024-03-13,A,1\n2024-03-13,B\n2\n2024-03-14,A,1\n'],
  ])('does not join a line that ends after %s to the next', async (_, body) => {
    const text = `date,id,close\n2024-03-11,A,1.5\n${body}`;
    const { faults } = await outcome(text, {});
    expect(faults).toEqual((await outcome(text, GENERAL)).faults);
    expect(faults?.length).toBeGreaterThan(2);
  });

  it('ends a streak at a first cell that differs in any one byte', async () => {
    const days = ['2024-03-11', '2024-03-12', '2024-03-13'];
    for (let length = 2; length <= 17; length++) {
      const usual = 'A'.repeat(length);
      const others = [...usual].map((_, k) => `${usual.slice(0, k)}B${usual.slice(k + 1)}`);
      for (const other of others) {
        const ids = ['Z', 'Z', 'Z', usual, usual, other, 'Y', 'Y', 'Y'];
        const { rows } = await read(`id,date,close\n${ids.map((id, k) => `${id},${days[k % 3]},1.5\n`).join('')}`);
        expect(rows.map((row) => row.id)).toEqual(ids);
      }
    }
  });

  it('keeps to the bounds of a column within a streak', async () => {
    const lines = [11, 12, 13].flatMap((day) => ['US', 'DE', 'FR'].map((country) => `2024-03-${day},${country},15\n`));
    const text = `date,country,rate\n${lines.with(7, '2024-03-13,DE,150\n').join('')}`;
    expect((await outcome(text, { name: 'taxes.csv' })).faults).toMatchObject([{ row: 9, column: 'rate' }]);
  });

  it('reads a file that is streamed as it reads one that is whole', async () => {
    const rows = Array.from(
      { length: 22_000 },
      (_, k) => `${formatDay(k >> 4)},"É${k & 15}",${k / 8},${k % 97 ? 'x' : '"a\r\nb"'}\r\n`,
    );
    const text = `date,id,close,note\r\n${rows.join('')}`;
    const whole = await read(text);
    expect(whole.rows).toHaveLength(rows.length);
    expect((await read(text, { chunkBytes: 251 })).lines.join()).toBe(whole.lines.join());
  });
});
