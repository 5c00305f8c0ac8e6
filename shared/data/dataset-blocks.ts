import type { DatasetName } from '../datasets/index.ts';
import { cellAt, type DateColumn, type Table, takeRows } from '../datasets/table.ts';
import type { Day } from '../dates/day.ts';
import { Lru, memo } from '../lru.ts';
import { load } from '../storage/codec.ts';
import type { ObjectStore } from '../storage/ports.ts';
import { type Block, type BlockRef, COMMIT, fromBlock, isLater, type Source, toBlock } from './block.ts';
import type { Catalog, WithdrawnRows } from './catalog.ts';
import type { IdMapping } from './id-mapping.ts';
import { type PackedTable, unpack } from './packing.ts';

const CACHE_BYTES = 48 << 20;
const HEADER_CACHE_BYTES = 16 << 20;

/** A block's columns by name, each with its dictionary if it has one. */
type Header = ReadonlyMap<string, readonly string[] | undefined>;

/** Blocks never change, so every commit and every index in a process can share them. */
const caches = new WeakMap<ObjectStore, Lru<string, Promise<Block>>>();
const headerCaches = new WeakMap<ObjectStore, Lru<string, Promise<Header>>>();

/** A block without its withdrawn rows, and under the user's ids. */
export class VisibleBlock {
  readonly days: Int32Array;
  readonly starts: Int32Array;
  readonly packed: PackedTable;
  /** The commit of each row, or the one that they all have. */
  private readonly commits: Int32Array | number;
  private unpacked?: Table;

  constructor({ days, starts, table }: Block, source?: Source) {
    const { [COMMIT]: commits, ...columns } = table.columns;
    this.days = days;
    this.starts = starts;
    this.packed = { length: table.length, columns };
    this.commits = source?.commit ?? (commits as DateColumn).values;
  }

  get table(): Table {
    this.unpacked ??= unpack(this.packed);
    return this.unpacked;
  }

  /** The commit of every row, if they all have the same. */
  get onlyCommit(): number | undefined {
    return typeof this.commits === 'number' ? this.commits : undefined;
  }

  commitAt(row: number): number {
    return typeof this.commits === 'number' ? this.commits : this.commits[row];
  }
}

/** One dataset's blocks as one commit shows them. */
export class DatasetBlocks {
  /** Latest first. */
  readonly refs: readonly BlockRef[];
  /** Those of the dataset's own that any block has. */
  readonly columns: ReadonlySet<string>;
  private readonly cache: Lru<string, Promise<Block>>;
  private readonly headers: Lru<string, Promise<Header>>;
  private readonly visible = new WeakMap<Block, Map<BlockRef, VisibleBlock>>();
  private readonly sources = new Map<number, Source>();
  private readonly withdrawnCommits: ReadonlySet<number>;
  private readonly withdrawnRows: readonly WithdrawnRows[];

  constructor(
    private readonly objects: ObjectStore,
    catalog: Catalog,
    readonly dataset: DatasetName,
    private readonly mapping?: IdMapping,
  ) {
    this.cache = memo(caches, objects, () => new Lru(CACHE_BYTES));
    this.headers = memo(headerCaches, objects, () => new Lru(HEADER_CACHE_BYTES));
    this.withdrawnCommits = new Set(catalog.withdrawnCommits);
    this.withdrawnRows = catalog.withdrawnRows.filter((withdrawn) => withdrawn.dataset === dataset);
    this.refs = catalog.blocks
      .filter((ref) => ref.dataset === dataset && !(ref.source && this.withdrawnCommits.has(ref.source.commit)))
      .sort((a, b) => b.to - a.to);
    this.columns = new Set(this.refs.flatMap((ref) => ref.columns));
  }

  /** The blocks that may hold rows dated from `from` to `to`, latest first. */
  covering(from: Day, to: Day): BlockRef[] {
    return this.refs.filter((ref) => ref.from <= to && ref.to >= from);
  }

  /** Whether a row of commit `a` counts over one of commit `b`. Both must come from blocks that were read. */
  wins(a: number, b: number): boolean {
    const [first, second] = [this.sources.get(a), this.sources.get(b)];
    return !first || !second || !isLater(second, first);
  }

  private header({ key, headerBytes }: BlockRef): Promise<Header> {
    const read = async (): Promise<Header> => {
      const { table } = await (this.cache.peek(key) ?? load<Block>(this.objects, key, headerBytes));
      const columns = Object.entries(table.columns);
      return new Map(columns.map(([name, column]) => [name, 'dictionary' in column ? column.dictionary : undefined]));
    };
    return this.headers.obtain(key, read, headerBytes);
  }

  /** With the user's own. */
  async columnNames(ref: BlockRef): Promise<string[]> {
    return [...(await this.header(ref)).keys()].filter((name) => name !== COMMIT);
  }

  /** At least every text that a column of the block shows, or undefined if it lacks the column. Reads only the header. */
  async texts(ref: BlockRef, name: string): Promise<readonly string[] | undefined> {
    const header = await this.header(ref);
    const dictionary = header.get(name);
    if (!dictionary) return header.has(name) ? [] : undefined;
    return name === 'id' && this.mapping ? this.mapping.widen(dictionary) : dictionary;
  }

  async read(ref: BlockRef): Promise<VisibleBlock> {
    const block = await this.cache.obtain(ref.key, () => load(this.objects, ref.key), ref.bytes);
    const byRef = memo(this.visible, block, () => new Map());
    return memo(byRef, ref, () => this.show(ref, block));
  }

  /** Starts to fetch the blocks of a day that will soon be asked for. A failure is left for that request to find. */
  readAhead(day: Day): void {
    for (const ref of this.covering(day, day)) this.read(ref).catch(() => undefined);
  }

  private show(ref: BlockRef, stored: Block): VisibleBlock {
    const sources = ref.source ? [ref.source] : (stored.sources ?? []);
    for (const source of sources) this.sources.set(source.commit, source);
    const withdrawals = this.withdrawnRows.filter(
      ({ cells: { date } }) => date === undefined || (+date >= ref.from && +date <= ref.to),
    );
    const mapping = this.mapping?.touches(stored.table) ? this.mapping : undefined;
    let block = stored;
    if (mapping || withdrawals.length > 0 || sources.some(({ commit }) => this.withdrawnCommits.has(commit))) {
      const table = mapping ? mapping.apply(fromBlock(stored)) : fromBlock(stored);
      const rows = Int32Array.from({ length: table.length }, (_, row) => row);
      block = toBlock(
        takeRows(
          table,
          rows.filter((row) => !this.isWithdrawn(table, row, ref, withdrawals)),
        ),
      );
    }
    return new VisibleBlock(block, ref.source);
  }

  private isWithdrawn(table: Table, row: number, ref: BlockRef, withdrawals: readonly WithdrawnRows[]): boolean {
    const commit = ref.source?.commit ?? table.columns[COMMIT].values[row];
    const source = this.sources.get(commit);
    if (!source || this.withdrawnCommits.has(commit)) return true;
    return withdrawals.some((withdrawal) => {
      for (const name in withdrawal.cells) {
        if (!table.columns[name] || cellAt(table.columns[name], row) !== withdrawal.cells[name]) return false;
      }
      return isLater(withdrawal, source);
    });
  }
}
