import { has, type BitSet } from '../../ordering/bit-rows.js';
import type { Clock } from '../../ordering/clock.js';
import { EXTERIOR, type SectionTables } from './section-tables.js';

/** The lowest energy of a structure made of `allowed` pairs that holds all the `required` ones. */
export function lowestEnergy(tables: SectionTables, required: BitSet, allowed: BitSet, clock: Clock): number {
  const { size, after, hairpin, multiClosing, multiBranch, exteriorBranch } = tables;
  // closed[p]: the best for p and all inside it. Then, for the loop of the pair at hand and the pairs from q
  // on: the best sum of branch terms with at least no, one and two branches.
  const closed = new Float64Array(size);
  const [none, one, two] = [0, 1, 2].map(() => new Float64Array(size + 1)) as [
    Float64Array,
    Float64Array,
    Float64Array,
  ];
  for (let p = size - 1; p >= EXTERIOR; p--) {
    if (!has(allowed, p)) continue;
    const end = after[p]!;
    const branch = p === EXTERIOR ? exteriorBranch : multiBranch;
    clock.spend(end - p);
    none[end] = 0;
    one[end] = two[end] = Infinity;
    let single = Infinity;
    let lastRequired = -1;
    for (let q = end - 1; q > p; q--) {
      const skippable = !has(required, q);
      none[q] = skippable ? none[q + 1]! : Infinity;
      one[q] = skippable ? one[q + 1]! : Infinity;
      two[q] = skippable ? two[q + 1]! : Infinity;
      if (!skippable) [single, lastRequired] = [Infinity, Math.max(lastRequired, q)];
      if (!has(allowed, q) || !tables.encloses(p, q)) continue;
      const next = after[q]!;
      const own = closed[q]! + branch[q]!;
      one[q] = Math.min(one[q]!, own + none[next]!);
      none[q] = Math.min(none[q]!, one[q]!);
      two[q] = Math.min(two[q]!, own + one[next]!);
      if (p !== EXTERIOR && lastRequired < next)
        single = Math.min(single, tables.interior(p, q) + closed[q]!);
    }
    if (p === EXTERIOR) return none[1]!;
    closed[p] = Math.min(lastRequired < 0 ? hairpin[p]! : Infinity, single, multiClosing[p]! + two[p + 1]!);
  }
  throw new Error('the exterior loop must be allowed');
}
