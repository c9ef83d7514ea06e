import { InputError } from './errors.js';
import type { Pair } from './structure.js';

/** The most conflicts that one instance may have. */
export const MAX_CONFLICTS = 10_000_000;

/** Whether two different pairs cross or share a base. */
export function inConflict(a: Pair, b: Pair): boolean {
  if (a.j < b.i || b.j < a.i) return false;
  return !((a.i < b.i && b.j < a.j) || (b.i < a.i && a.j < b.j));
}

/**
 * For each pair of `added`, the ascending indices of the pairs of `removed` that it conflicts with.
 * Both lists must be sorted by 5' base. Takes time in proportion to the pairs and the conflicts.
 */
export function conflictsOf(removed: readonly Pair[], added: readonly Pair[]): number[][] {
  const conflicts = added.map((): number[] => []);
  let count = 0;
  const record = (r: number, a: number): void => {
    if (++count > MAX_CONFLICTS) {
      throw new InputError(
        `the structures have more conflicts than the limit of ${MAX_CONFLICTS}`,
        {},
        'limit',
      );
    }
    conflicts[a]!.push(r);
  };
  // Sweep the 5' ends. Each side keeps its open pairs by falling 3' end; a new pair conflicts with those
  // of the other side that end inside it, which stand last, and with one that starts on the same base.
  const sides = [removed, added] as const;
  const open: [number[], number[]] = [[], []];
  const next: [number, number] = [0, 0];
  while (next[0] < removed.length || next[1] < added.length) {
    const side = comesFirst(removed[next[0]], added[next[1]]) ? 0 : 1;
    const index = next[side]++;
    const { i, j } = sides[side][index]!;
    for (const s of [0, 1] as const)
      while (open[s].length > 0 && sides[s][open[s].at(-1)!]!.j < i) open[s].pop();
    const others = sides[1 - side]!;
    const facing = open[1 - side]!;
    for (let k = facing.length - 1; k >= 0 && others[facing[k]!]!.j <= j; k--) {
      if (side === 0) record(index, facing[k]!);
      else record(facing[k]!, index);
    }
    const own = open[side];
    let slot = own.length;
    while (slot > 0 && sides[side][own[slot - 1]!]!.j < j) slot--;
    own.splice(slot, 0, index);
  }
  for (const list of conflicts) list.sort((a, b) => a - b);
  return conflicts;
}

/** On the same 5' base the shorter pair comes first, so that it ends inside the longer one. */
function comesFirst(a: Pair | undefined, b: Pair | undefined): boolean {
  return a !== undefined && (b === undefined || a.i < b.i || (a.i === b.i && a.j < b.j));
}
