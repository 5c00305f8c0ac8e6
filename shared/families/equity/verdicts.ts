import type { Decision } from '../../calculation/family.ts';
import { compareText } from '../../text.ts';

/** Why each candidate is in or out. A later verdict on an id replaces an earlier one. */
export class Verdicts {
  /** Every verdict, in the order given. */
  private readonly given: Decision[] = [];

  admit(id: string, reason: string): void {
    this.given.push({ id, included: true, reason });
  }

  refuse(id: string, reason: string): void {
    this.given.push({ id, included: false, reason });
  }

  /** Those for which `objection` gives no reason to stay out. */
  sift<Item extends { id: string }>(items: readonly Item[], objection: (item: Item) => string | undefined): Item[] {
    return items.filter((item) => {
      const reason = objection(item);
      if (reason !== undefined) this.refuse(item.id, reason);
      return reason === undefined;
    });
  }

  inOrderOfId(): Decision[] {
    const { given } = this;
    if (given.every(({ id }, k) => k === 0 || given[k - 1].id < id)) return given.slice();
    // The sort is stable, so an id's last verdict is the last of its own.
    const sorted = given.toSorted((a, b) => compareText(a.id, b.id));
    return sorted.filter(({ id }, k) => sorted[k + 1]?.id !== id);
  }
}

const SCALES = [
  [1e9, 'bn'],
  [1e6, 'm'],
] as const;

/** "EUR 12.35bn". */
export function asMoney(amount: number, currency: string): string {
  const [unit, suffix] = SCALES.find(([unit]) => amount >= unit) ?? [1, ''];
  return `${currency} ${Number((amount / unit).toFixed(2))}${suffix}`;
}
