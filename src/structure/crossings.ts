import { InputError } from './errors.js';
import { pairsOf, UNPAIRED, type Pair, type Structure } from './structure.js';

/** The most crossing pairs among which `fewestToUncross` chooses; it takes quadratic time. */
export const MAX_CROSSING_PAIRS = 10_000;

/** The pairs that cross another, by rising 5' base. */
export function crossingPairs(structure: Structure): Pair[] {
  const { partners } = structure;
  const crosses = new Uint8Array(partners.length);
  // Walking either way, a pair that closes while a later one is still open is crossed by that one.
  for (const step of [1, -1]) {
    const open: number[] = [];
    for (let k = step > 0 ? 0 : partners.length - 1; k >= 0 && k < partners.length; k += step) {
      const partner = partners[k]!;
      if (partner === UNPAIRED) continue;
      while (open.length > 0 && (partners[open.at(-1)!]! - k) * step < 0) open.pop();
      if ((partner - k) * step > 0) open.push(k);
      else if (open.at(-1) !== partner) crosses[Math.min(k, partner)] = 1;
    }
  }
  return pairsOf(structure).filter(({ i }) => crosses[i]);
}

/**
 * A smallest set of pairs without which no two cross. Among such sets it keeps the highest sum of
 * `preference`, which is 0 to 3 a pair.
 */
export function fewestToUncross(structure: Structure, preference: (pair: Pair) => number): Pair[] {
  const pairs = crossingPairs(structure);
  if (pairs.length > MAX_CROSSING_PAIRS) {
    const cause = `${pairs.length} pairs cross; the limit for a repair is ${MAX_CROSSING_PAIRS}`;
    throw new InputError(cause, {}, 'limit');
  }
  // Only the order of the ends matters, so they are renumbered from 0.
  const ends = pairs.flatMap(({ i, j }) => [i, j]).sort((a, b) => a - b);
  const rank = new Map(ends.map((position, k) => [position, k]));
  const mate = Int32Array.from(ends, (position) => rank.get(structure.partners[position]!)!);
  // worth[k]: the pair that opens at k with the best choice inside it. best[k]: the best choice from k on.
  const worth = new Float64Array(ends.length);
  const best = new Float64Array(ends.length + 1);
  const fits = (k: number, end: number): boolean => mate[k]! > k && mate[k]! < end;
  const fill = (first: number, end: number): number => {
    best[end] = 0;
    for (let k = end - 1; k >= first; k--) {
      best[k] = Math.max(best[k + 1]!, fits(k, end) ? worth[k]! + best[mate[k]! + 1]! : 0);
    }
    return best[first]!;
  };
  for (const pair of pairs.toReversed()) {
    const k = rank.get(pair.i)!;
    worth[k] = 4 * pairs.length + preference(pair) + fill(k + 1, mate[k]!);
  }

  const kept = new Set<number>();
  const ranges: [number, number][] = [[0, ends.length]];
  for (const [first, end] of ranges) {
    fill(first, end);
    for (let k = first; k < end; k++) {
      if (!fits(k, end) || best[k] !== worth[k]! + best[mate[k]! + 1]!) continue;
      kept.add(ends[k]!);
      ranges.push([k + 1, mate[k]!]);
      k = mate[k]!;
    }
  }
  return pairs.filter(({ i }) => !kept.has(i));
}
