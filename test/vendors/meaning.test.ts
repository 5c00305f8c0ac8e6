import { describe, expect, it } from 'vitest';
import { lines, type Options, read, refusal } from './support.ts';

// Files that are easy to read as something other than what they say.

const KO = ['2024-03-13 KO 60.5', '2024-03-14 KO 61.25'];
const OTHER = { name: 'prices/download.csv' };
const FX = { name: 'fx/download.csv' };
const ACTIONS = { name: 'actions/KO.csv' };

describe('the close', () => {
  it.each<[string, string, Options?]>([
    [
      'a row for each field',
      'date,id,field,value\n2024-03-13,KO,Adj Close,58\n2024-03-13,KO,Close,60.5\n2024-03-14,KO,Close,61.25\n2024-03-15,KO,Volume,9000',
    ],
    ['a change that is headed as a price', 'Date,Price (% change),Last\n2024-03-13,1.5,60.5\n2024-03-14,1.2,61.25'],
    ['a name before each field', 'Date,Coke Open,Coke Close\n2024-03-13,1,60.5\n2024-03-14,1,61.25', { id: 'KO' }],
    ["CRSP's sign for an average", 'PERMNO,date,TICKER,PRC\n1,20240313,KO,60.5\n1,20240314,KO,-61.25', OTHER],
    [
      'headings with spaces, between spaces',
      'Date        Adj Close  Close  Volume\n2024-03-13  58  60.5  9\n2024-03-14  59  61.25  9',
    ],
    ["R's dates under no heading", '"Open";"Close"\n"2024-03-13";1;60.5\n"2024-03-14";1;61.25'],
    ["R's row numbers under no heading", '"Date" "Close"\n"1" "2024-03-13" 60.5\n"2" "2024-03-14" 61.25'],
    ['a series that pandas calls 0', ',0\n2024-03-13,60.5\n2024-03-14,61.25'],
    ['a date in three columns', 'Year,Month,Day,Close\n2024,3,13,60.5\n2024,3,14,61.25'],
    ['dates of six digits', 'date,close\n240313,60.5\n240314,61.25', { dateOrder: 'ymd' }],
    [
      'a dividend among the rows',
      'Date\tOpen\tClose\nMar 14, 2024\t1\t61.25\nMar 14, 2024\t0.48 Dividend\nMar 13, 2024\t1\t60.5',
    ],
    ['headings in Russian', 'Дата;Цена;Откр.\n13.03.2024;60,5;1\n14.03.2024;61,25;1'],
  ])('is found in a file with %s', async (_, text, options) => {
    expect(await read(text, options)).toMatchObject({ lines: KO, warnings: [] });
  });

  it.each<[string, string, string, Options?]>([
    [
      'no header',
      '2024.03.13,00:00,60,62,59,60.5,900\n2024.03.14,00:00,61,62,60,61.25,900',
      'column 6 was read as the close',
    ],
    [
      'ids and no header',
      'KO;20240313;60;62;59;60,5;900\nKO;20240314;61;62;60;61,25;900',
      '--column id=#1 --column close=#6',
      OTHER,
    ],
    [
      'a last column with no heading',
      'Date;Open;High;Low;Close\n13/03/2024;1;2;3;60.5;7\n14/03/2024;1;2;3;61.25;7',
      'column 6 has no heading',
    ],
    ['a trailer', 'ID|DATE|CLOSE\nKO|20240313|60.5\nKO|20240314|61.25\nTRL|2', '"TRL" was taken for a footer'],
    [
      'a title below the header',
      'id,date,close\nUS shares\nKO,2024-03-13,60.5\nKO,2024-03-14,61.25',
      '"US shares" was taken for a title',
    ],
    [
      "a database's row numbers",
      'id,symbol,date,close\n7,KO,2024-03-13,60.5\n8,KO,2024-03-14,61.25\n9,KO,2024-03-15,',
      'it counts the rows',
    ],
  ])('is found, with a warning, in a file with %s', async (_, text, warning, options) => {
    expect(await read(text, options)).toMatchObject({ lines: KO, warnings: [expect.stringContaining(warning)] });
  });

  const bars = [60.5, 61.5, 60.2, 61.7, 60.9].map((close, k) => `2024-03-1${k + 1},61,62,60,${close}`).join('\n');

  it.each<[string, string, string]>([
    ['bars under unknown headings', `Dátum,Nyitó,Legmagasabb,Legalacsonyabb,Záró\n${bars}`, '--column close=#5'],
    [
      'a size under an unknown heading',
      'Date,Unit Worth,Units Outstanding\n2024-03-13,60.5,9000',
      '"Units Outstanding" does not look like a price',
    ],
    ['ids beside unknown fields', 'Ticker,When,PxA,PxB\nKO,2024-03-13,60.5,9', 'no column for close'],
    ['the value of a holding', 'Date,Ticker,Quantity,Value\n2024-03-13,KO,100,6050', 'what a holding is worth'],
    ['only other fields', 'date,id,field,value\n2024-03-13,KO,volume,9000', 'none of its first rows is a close'],
    ['four numbers that are no bar, and no header', '2024-03-13,60,1,70,60.5', 'it has no header'],
    ['a number that fell in two', 'Date,Open,High,Low,Close\n2024-03-13,1,2,3,60,5', 'it has 6 cells'],
    ['a gap between spaces', 'Date Open Close Volume\n2024-03-12 1 60 9\n2024-03-13 60.5 9', 'row 3: it has 3 cells'],
    [
      'a second series',
      '# Symbol: KO\nDate,Close\n2024-03-13,60.5\n# Symbol: PEP\n2024-03-14,61',
      'row 4: another series starts here',
    ],
    ['an id that a spreadsheet rounded', 'Date,CUSIP,Close\n2024-03-13,3.78331E+07,99.5', 'a spreadsheet has rounded'],
  ])('is not guessed in a file with %s', async (_, text, message) => {
    expect(await refusal(text)).toContain(message);
  });

  it('is each column of a file that --layout calls wide', async () => {
    expect(await lines(`Date,Alpha,Beta,Gamma,Delta\n${bars}`, { layout: 'wide' })).toHaveLength(20);
  });
});

describe('ids', () => {
  it('that are numbers in a row are kept', async () => {
    const { lines, warnings } = await read('date,id,close\n2024-03-13,1,5\n2024-03-13,2,6\n2024-03-13,3,7');
    expect([lines, warnings]).toEqual([['2024-03-13 1 5', '2024-03-13 2 6', '2024-03-13 3 7'], []]);
  });

  it('that pandas melted are not taken for fields', async () => {
    const text = 'Date,variable,value\n2024-03-13,KO,60.5\n2024-03-13,NAV,30';
    expect(await lines(text)).toEqual([KO[0], '2024-03-13 NAV 30']);
  });

  it('under an unknown heading are not passed over in silence', async () => {
    const { warnings } = await read('Date,Papier,Close\n2024-03-13,KO,60.5\n2024-03-14,PEP,61');
    expect(warnings).toEqual([expect.stringContaining('If it holds ids, give --column id=#2')]);
  });

  it.each([
    ['dimensions', '"Date";"D0";"D1";"Value"\n"2024-03-13";"CHF";"1J";"1.05"', 'CHF.1J'],
    ['a currency and a tenor', 'Date,Currency,Tenor,Rate\n2024-03-13,EUR,3M,1.05', 'EUR.3M'],
    ['codes with labels', 'REF_AREA:Area,TIME_PERIOD:Period,OBS_VALUE:Value\nCH: Switzerland,2024-03-13,1.05', 'CH'],
    ['a code after a title', 'Date,Overnight rate   [a]      IUDSOIA\n13 Mar 2024,1.05', 'IUDSOIA'],
    ['the first column of a turned table', ',13/03/2024,14/03/2024\n1w,1.05,', '1w'],
    ['a heading in basis points', 'Date,Spread (bps)\n2024-03-13,105', 'Spread (bps)'],
    ['a row above groups of fields', 'SYMBOL;A;;B;\nDate;Close;Noon;Close;Noon\n13.03.2024;1.05;2;;2', 'A'],
  ])('of rates are read from %s', async (_, text, id) => {
    expect(await lines(text, { name: 'rates/download.csv' })).toEqual([`2024-03-13 ${id} 1.05`]);
  });
});

describe('a minor unit', () => {
  it.each([
    ['a heading', 'Date,Close (p)\n2024-03-13,69.9'],
    ['a title', 'Currency in GBp\nDate,Close\n2024-03-13,69.9'],
    ['each cell', 'Date,Close\n2024-03-13,69.9p'],
    ['a column with an unknown heading', 'Date,ISO code,Close\n2024-03-13,GBp,69.9'],
    ['the heading of a wide file', 'Date,VOD (GBp),KO\n2024-03-13,69.9,'],
  ])('is kept from %s', async (_, text) => {
    expect((await read(text)).rows).toMatchObject([{ close: 69.9, currency: 'GBp' }]);
  });

  it('in one cell is needed in all', async () => {
    expect(await refusal('Date,Close\n2024-03-13,69.9p\n2024-03-14,0.7')).toContain('"0.7" is not marked as GBp');
  });

  it('in a title is that of every column', async () => {
    const { rows } = await read('Currency :,GBp,\nDate,Alpha,Beta\n2024-03-13,1,2');
    expect(rows.map((row) => row.currency)).toEqual(['GBp', 'GBp']);
  });
});

describe('an exchange rate', () => {
  it.each<[string, string, Options?]>([
    ['a column of units', 'date,base,quote,units,rate\n2024-03-13,JPY,CHF,100,0.59'],
    ['a multiplier', 'BASE_CUR;QUOTE_CUR;UNIT_MULT;TIME_PERIOD;OBS_VALUE\nJPY;CHF;2;2024-03-13;0,59'],
    ['a quantity before the pair', 'date,100 JPY/CHF\n2024-03-13,0.59'],
    ['a quantity after the pair', 'date,JPYCHF100\n2024-03-13,0.59'],
    ['a pair in words', 'date,CHF per JPY\n2024-03-13,0.0059'],
    ['--quote and amounts as headings', 'Date|100 JPY\n13.03.2024|0.59', { quote: 'CHF' }],
    ['--quote and a column of currencies', 'date,currency,units,rate\n2024-03-13,JPY,100,0.59', { quote: 'CHF' }],
  ])('is for one unit of the base, given %s', async (_, text, options) => {
    expect(await lines(text, { ...FX, ...options })).toEqual(['2024-03-13 JPY CHF 0.0059']);
  });

  it('is refused where the direction or the quantity is in doubt', async () => {
    expect(await refusal('Date|100 JPY\n13.03.2024|0.59', { ...FX, base: 'CHF' })).toContain('Give --quote');
    expect(await refusal('date,pair,units,rate\n2024-03-13,JPYCHF,25,0.15', FX)).toContain('cannot be applied');
  });

  it("has a warning if only its columns suggest that it is the ECB's", async () => {
    expect((await read('Date,USD,JPY\n2024-03-13,1.09,161.8', FX)).warnings).toEqual([
      expect.stringContaining('it names no base'),
    ]);
  });
});

describe('a midnight that was turned into UTC', () => {
  const file = (day: string) => `Date,Close\n2024-03-${day}T23:00:00.000Z,60.5`;

  it('is put back on its day by --time-zone', async () => {
    expect(await lines(file('12'), { timeZone: 'Europe/Paris' })).toEqual([KO[0]]);
  });

  it('is otherwise refused on a Sunday, and read as written with a warning on a weekday', async () => {
    expect(await refusal(file('10'))).toContain("may be Monday's midnight");
    expect(await read(file('13'))).toMatchObject({
      lines: [KO[0]],
      warnings: [expect.stringContaining('--time-zone')],
    });
  });
});

describe('actions', () => {
  it.each([
    ['a list of dividends', 'Date,Dividends\n2024-03-13,0\n2024-03-14,0.48', 'dividend 0.48'],
    ['a list of splits', 'Date,Stock Splits\n2024-03-13,0\n2024-03-14,3:2', 'split 1.5'],
    ["a vendor's type", 'Ex/EFF Date,Type,Cash Amount,Payment Date\n03/14/2024,Cash,$0.48,04/01/2024', 'dividend 0.48'],
    ['a ratio in words', 'date,action,ratio\n2024-03-14,Stock Split,1-for-4', 'split 0.25'],
  ])('are read from %s', async (_, text, action) => {
    expect(await lines(text, ACTIONS)).toEqual([`2024-03-14 KO ${action}`]);
  });

  it('are refused where a split may be applied already, or be upside down', async () => {
    expect(await refusal('Date,Close,Dividends,Stock Splits\n2024-03-14,60,0,2', ACTIONS)).toContain(
      '--source yfinance-actions',
    );
    expect(await refusal('date,type,ratio\n2024-03-14,split,1:2', ACTIONS)).toContain('"1:2" is not a number');
  });
});

describe('reference data', () => {
  it.each([
    ['actions', 'date,id,type,amount,currency\n2024-03-14,VOD,dividend,4.5,GBp', 'amounts in GBp are not converted'],
    ['taxes', 'date,country,rate\n2024-01-01,US,0.3', 'every rate is below 1 percent'],
    ['taxes', 'date,country,rate\n2024-01-01,DE,26\n2024-01-01,FR,', 'row 3 has no rate'],
    [
      'equities',
      'date,universe,id\n2024-01-01,euro-50,A\n2024-01-01,euro-60,B\n2024-01-01,Euro 50.,C',
      'row 4, column "universe": "Euro 50." and "euro-50" are taken for two universes',
    ],
    ['taxes', 'date,country,rate\n2024-01-01,Germany,26', '"Germany" is not a two-letter code'],
    ['equities', 'date,universe,id,Shares Held\n2024-01-01,u,KO,5', 'this was not read as shares'],
    ['prices', '13/03/2024 Closing prices\nid,close\nKO,60.5', 'were given the "13/03/2024"'],
  ])('has a warning where %s may mean something else', async (dataset, text, warning) => {
    expect((await read(text, { name: `${dataset}.csv` })).warnings).toEqual([expect.stringContaining(warning)]);
  });

  it('has a frequency in words', async () => {
    const text =
      'id,issuer,country,currency,kind,coupon,frequency,day_count,maturity\nB,A,DE,EUR,fixed,4,Semi-Annual,30/360,2030-03-15';
    expect((await read(text, { name: 'bonds.csv' })).rows).toMatchObject([{ frequency: 2 }]);
  });

  it('has holidays as a bare list', async () => {
    expect(await lines('2024-03-29\n2024-05-27', { name: 'holidays/HOME.txt' })).toEqual([
      'HOME 2024-03-29',
      'HOME 2024-05-27',
    ]);
  });
});
