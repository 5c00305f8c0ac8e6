import { expect, test } from 'vitest';
import { Verdicts } from '../../shared/families/equity/verdicts.ts';

test('the last verdict on each id stands, in order of id', () => {
  const verdicts = new Verdicts();
  for (const id of ['B', 'C', 'A']) verdicts.admit(id, 'listed');
  verdicts.refuse('B', 'too small');
  verdicts.refuse('C', 'too small');
  verdicts.admit('C', 'kept by the buffer');
  expect(verdicts.inOrderOfId().map(({ id, included, reason }) => `${id} ${included} ${reason}`)).toEqual([
    'A true listed',
    'B false too small',
    'C true kept by the buffer',
  ]);
});
