import { expect, it } from 'vitest';
import { conflictsOf } from '../../src/structure/conflicts.js';
import { crossingPairs, fewestToUncross } from '../../src/structure/crossings.js';
import { parseDotBracket } from '../../src/structure/dot-bracket.js';
import { differenceOf, pairsOf, withoutPairs } from '../../src/structure/structure.js';
import { clash } from '../barrier/brute-force.js';
import { randomKnot, randomSource } from '../random-rna.js';

const knots = (seed, count) => {
  const random = randomSource(seed);
  return Array.from({ length: count }, () => parseDotBracket(randomKnot(random, 24, random.int(0, 14))));
};

it('finds exactly the pairs that cross or share a base', () => {
  const targets = knots(2, 500);
  knots(1, 500).forEach((start, k) => {
    const { removed, added } = differenceOf(start, targets[k]);
    expect(conflictsOf(removed, added)).toEqual(
      added.map((a) => [...removed.keys()].filter((r) => clash(a, removed[r]))),
    );
  });
});

it('refuses more conflicts than the limit', () => {
  const side = (shift) => Array.from({ length: 3200 }, (_, k) => ({ i: shift + k, j: shift + 9600 - k }));
  expect(() => conflictsOf(side(0), side(3200))).toThrow(expect.objectContaining({ code: 'limit' }));
});

it('finds the crossing pairs, and as few to drop as trying all subsets does', () => {
  for (const knot of knots(3, 300)) {
    const pairs = pairsOf(knot);
    const crossing = (kept) => kept.filter((a) => kept.some((b) => a !== b && clash(a, b)));
    expect(crossingPairs(knot)).toEqual(crossing(pairs));
    let most = 0;
    for (let set = 0; set < 1 << pairs.length; set++) {
      const kept = pairs.filter((_, k) => set & (1 << k));
      if (kept.length > most && crossing(kept).length === 0) most = kept.length;
    }
    const dropped = fewestToUncross(knot, ({ i }) => i % 4);
    expect(dropped).toHaveLength(pairs.length - most);
    expect(crossingPairs(withoutPairs(knot, dropped))).toEqual([]);
  }
});
