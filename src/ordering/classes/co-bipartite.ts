import type { Bigraph } from '../bigraph.js';
import { emptySet, has, type BitRows } from '../bit-rows.js';
import type { Clock } from '../clock.js';
import { chain, dominates, merge, slope, verticesOf, type Profile, type Rope } from '../profile.js';
import { decompose, foldTree, type JoinSplitter, type TreeNode } from './decomposition.js';

interface Solved {
  profile: Profile;
  cost: number;
  gain: number;
  bought: Rope;
  sold: Rope;
}

/** In a join of this tree, each part's sales need all purchases of all other parts. */
export function decomposeCoBipartite(graph: Bigraph, clock: Clock): TreeNode[] | null {
  return decompose(graph, (rows) => splitterByComplement(graph, rows, clock), clock);
}

export function orderCoBipartite(graph: Bigraph, clock: Clock): number[] | null {
  const tree = decomposeCoBipartite(graph, clock);
  const leaf = (v: number): Solved => {
    const weight = graph.weight[v]!;
    const profile = [slope(weight, v)];
    return v < graph.bought
      ? { profile, cost: weight, gain: 0, bought: v, sold: [] }
      : { profile, cost: 0, gain: -weight, bought: [], sold: v };
  };
  const combine = (operation: TreeNode['operation'], parts: Solved[]): Solved => {
    for (const { profile } of parts) clock.spend(profile.length);
    const cost = parts.reduce((sum, part) => sum + part.cost, 0);
    const gain = parts.reduce((sum, part) => sum + part.gain, 0);
    const profile =
      operation === 'union' ? merge(parts.map((part) => part.profile)) : join(parts, cost, gain);
    return {
      profile,
      cost,
      gain,
      bought: parts.map(({ bought }) => bought),
      sold: parts.map(({ sold }) => sold),
    };
  };
  return tree && verticesOf(foldTree(tree, leaf, combine).profile);
}

/**
 * The first sale needs the purchases of all other parts, and their sales need all of this part's. So some
 * part is done between the others' purchases and the others' sales. One of these orders is dominant.
 */
function join(parts: readonly Solved[], cost: number, gain: number): Profile {
  // All candidates share these lists, which are filled for the one that is kept.
  const [before, after]: [Rope[], Rope[]] = [[], []];
  let best: { middle: Solved; profile: Profile } | undefined;
  for (const middle of parts) {
    const profile = chain([
      slope(cost - middle.cost, before),
      ...middle.profile,
      slope(middle.gain - gain, after),
    ]);
    if (!best || dominates(profile, best.profile)) best = { middle, profile };
  }
  for (const part of parts) {
    if (part === best!.middle) continue;
    before.push(part.bought);
    after.push(part.sold);
  }
  return best!.profile;
}

/** The operands of a join are the components of the bipartite complement. */
function splitterByComplement({ bought, size }: Bigraph, rows: BitRows, clock: Clock): JoinSplitter {
  const row = emptySet(size);
  return (vertices) => {
    const open = [vertices.filter((v) => v < bought), vertices.filter((v) => v >= bought)] as const;
    const parts: number[][] = [];
    for (let first; (first = open[0].pop() ?? open[1].pop()) !== undefined;) {
      const part = [first];
      for (const v of part) {
        const facing = open[v < bought ? 1 : 0];
        const [from, to] = [rows.start[v]!, rows.start[v + 1]!];
        clock.spend(facing.length + to - from);
        for (let k = from; k < to; k++) row[rows.word[k]!] = rows.bits[k]!;
        let kept = 0;
        for (const u of facing) {
          if (has(row, u)) facing[kept++] = u;
          else part.push(u);
        }
        facing.length = kept;
        for (let k = from; k < to; k++) row[rows.word[k]!] = 0;
      }
      parts.push(part);
    }
    return parts;
  };
}
