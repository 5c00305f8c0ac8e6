import { rowAt, takeRows } from '../datasets/table.ts';
import { Jumps } from './checks/jumps.ts';
import { KeyCoder } from './checks/keys.ts';
import { warnOfMoves } from './checks/moves.ts';
import { Repeats } from './checks/repeats.ts';
import { Universes } from './checks/universes.ts';
import { Findings, Refusal } from './findings.ts';
import { type ReadBlock, withOwnDictionaries } from './rows/blocks.ts';
import { scan } from './scan.ts';
import { type Settings, settingsFor } from './settings.ts';
import type { ActionsOf, ReadOptions, ReadReport, RowSink, VendorFile } from './types.ts';

function checkRecords({ table, placeOf }: ReadBlock, { spec }: Settings, findings: Findings): void {
  for (let record = 0; spec.check && record < table.length; record++) {
    for (const { column, problem } of spec.check(rowAt(table, record)))
      findings.fault({ ...placeOf(record, column), problem });
  }
}

async function readRows(
  file: VendorFile,
  settings: Settings,
  findings: Findings,
  sink: RowSink,
  actionsOf?: ActionsOf,
): Promise<number> {
  const { dataset, spec } = settings;
  const coder = new KeyCoder(spec);
  const repeats = new Repeats(spec, findings);
  const jumps = dataset === 'prices' || dataset === 'fx' ? new Jumps(settings, findings) : undefined;
  const universes = spec.key.includes('universe') ? new Universes(findings) : undefined;
  let rows = 0;
  await scan(file, settings, findings, async (block) => {
    const keys = coder.keysOf(block.table);
    const kept = repeats.note(block.table, keys);
    checkRecords(block, settings, findings);
    universes?.check(block);
    jumps?.check(block, keys);
    if (jumps?.moves.length) await warnOfMoves(jumps.moves.splice(0), findings, actionsOf);
    if (findings.refused || kept?.length === 0) return;
    const table = kept ? takeRows(block.table, kept) : withOwnDictionaries(block.table);
    rows += table.length;
    await sink(dataset, table);
  });
  if (repeats.any) {
    // The same reading gives the same codes, and its faults and warnings are known already.
    await scan(file, settings, new Findings(file.name), async (block) =>
      repeats.compare(block, coder.keysOf(block.table)),
    );
  }
  return rows;
}

/** Reads one vendor file into validated column tables, or throws FileError with its faults by row and column. */
export async function readVendorFile(
  file: VendorFile,
  options: ReadOptions,
  sink: RowSink,
  actionsOf?: ActionsOf,
): Promise<ReadReport> {
  const findings = new Findings(file.name);
  try {
    const settings = settingsFor(file.name, options);
    if (options.profile) findings.detect('profile', options.profile.name);
    const rows = await readRows(file, settings, findings, sink, actionsOf);
    if (rows === 0) findings.warn('empty files', { problem: 'it has a header, but no rows with values.' });
    const { detected, refused } = findings;
    if (!refused) return { dataset: settings.dataset, rows, detected, warnings: findings.allWarnings() };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    findings.fault({ ...error.place, problem: error.message });
  }
  throw findings.error();
}
