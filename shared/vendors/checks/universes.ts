import { type Findings, quoted } from '../findings.ts';
import type { ReadBlock } from '../rows/blocks.ts';

/** Finds names of universes that differ only in case, spaces or punctuation. The odd one's rows miss their index. */
export class Universes {
  private readonly byLetters = new Map<string, string>();
  /** A file's dictionary only grows, so each name is looked at once. */
  private checked = 0;

  constructor(private readonly findings: Findings) {}

  check({ table, placeOf }: ReadBlock): void {
    const { universe } = table.columns;
    if (universe?.type !== 'text') return;
    for (; this.checked < universe.dictionary.length; this.checked++) {
      const name = universe.dictionary[this.checked];
      const letters = name.toLowerCase().replace(/[\s\p{P}]/gu, '');
      const like = this.byLetters.get(letters);
      if (like === undefined) {
        this.byLetters.set(letters, name);
        continue;
      }
      const record = universe.values.indexOf(this.checked);
      const problem = `${quoted(name)} and ${quoted(like)} are taken for two universes. If they are one, spell them alike.`;
      this.findings.warn('similar universes', { ...(record >= 0 && placeOf(record, 'universe')), problem });
    }
  }
}
