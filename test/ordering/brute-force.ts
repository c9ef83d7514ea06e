import fc from 'fast-check';
import { expect } from 'vitest';
import type { Algorithm } from '../../src/ordering/algorithm-names.js';
import { orderIndexed } from '../../src/ordering/order-indexed.js';
import type { Graph, IndexedGraph } from '../../src/ordering/types.js';

const sumOf = (values: readonly number[], keep: (index: number) => unknown) =>
  values.reduce((sum, value, index) => (keep(index) ? sum + value : sum), 0);

/** Cost minus gain once the bought vertices in `mask`, and all that they free, are done. */
export function levelOfMask({ cost, gain, needs }: IndexedGraph, mask: number): number {
  return sumOf(cost, (b) => mask & (1 << b)) - sumOf(gain, (s) => needs[s]!.every((b) => mask & (1 << b)));
}

/** The budget of each set of bought vertices, by trying every last purchase. */
export function budgetsByMask(graph: IndexedGraph): number[] {
  const best = [0];
  const levels = [levelOfMask(graph, 0)];
  for (let mask = 1; mask < 1 << graph.cost.length; mask++) {
    levels[mask] = levelOfMask(graph, mask);
    best[mask] = Infinity;
    graph.cost.forEach((price, b) => {
      const before = mask & ~(1 << b);
      if (before !== mask)
        best[mask] = Math.min(best[mask]!, Math.max(best[before]!, levels[before]! + price));
    });
  }
  return best;
}

export const bruteForce = (graph: IndexedGraph) => budgetsByMask(graph).at(-1)!;

/** The peak of an order, which must hold each vertex once and respect the needs. */
export function replay({ cost, gain, needs }: IndexedGraph, order: readonly number[]): number {
  const done = new Set<number>();
  let [level, peak] = [0, 0];
  for (const v of order) {
    if (v >= cost.length && !needs[v - cost.length]!.every((b) => done.has(b)))
      expect.fail(`${v} is too early`);
    done.add(v);
    peak = Math.max(peak, (level += cost[v] ?? -gain[v - cost.length]!));
  }
  if (done.size !== order.length || done.size !== cost.length + gain.length)
    expect.fail('not each vertex once');
  return peak;
}

export function reversed({ cost, gain, needs }: IndexedGraph): IndexedGraph {
  return {
    cost: gain,
    gain: cost,
    needs: cost.map((_, b) => [...gain.keys()].filter((s) => needs[s]!.includes(b))),
  };
}

export function union(graphs: readonly IndexedGraph[]): IndexedGraph {
  let offset = 0;
  const needs = graphs.flatMap((graph) => {
    const first = (offset += graph.cost.length) - graph.cost.length;
    return graph.needs.map((list) => list.map((b) => b + first));
  });
  return { cost: graphs.flatMap(({ cost }) => cost), gain: graphs.flatMap(({ gain }) => gain), needs };
}

/** Graphs from sparse to dense, with unit weights, ties, zeros or large weights. */
export function graphs(maxSide: number): fc.Arbitrary<IndexedGraph> {
  const weights = fc.constantFrom([1, 1], [0, 2], [1, 3], [2, 3], [0, 9], [1, 1000]);
  const side = fc.nat(maxSide);
  return fc
    .tuple(side, side, weights, fc.integer({ min: 1, max: 7 }))
    .chain(([bought, sold, [min, max], degree]) => {
      const exactly = <T>(item: fc.Arbitrary<T>, length: number) =>
        fc.array(item, { minLength: length, maxLength: length });
      const weight = fc.noBias(fc.integer({ min, max }));
      const list = fc.noBias(fc.subarray([...Array(bought).keys()], { maxLength: Math.min(bought, degree) }));
      return fc.record({
        cost: exactly(weight, bought),
        gain: exactly(weight, sold),
        needs: exactly(list, sold),
      });
    });
}

export function forAll<T>(arbitrary: fc.Arbitrary<T>, numRuns: number, check: (value: T) => void): void {
  fc.assert(fc.property(fc.noBias(arbitrary), check), { seed: 1, numRuns });
}

/** Every graph with these numbers of vertices and unit weights, but for the sequence of its sold vertices. */
export function* allGraphs(bought: number, sold: number, masks: number[] = []): Generator<IndexedGraph> {
  if (masks.length < sold) {
    for (let mask = masks.at(-1) ?? 0; mask < 1 << bought; mask++)
      yield* allGraphs(bought, sold, [...masks, mask]);
    return;
  }
  const needs = masks.map((mask) => [...Array(bought).keys()].filter((b) => mask & (1 << b)));
  yield { cost: Array(bought).fill(1), gain: Array(sold).fill(1), needs };
}

export function expectOptimal(graph: IndexedGraph, algorithm: Algorithm, budget = bruteForce(graph)) {
  const result = orderIndexed(graph, { algorithm, timeLimit: Infinity });
  expect([result.budget, result.lowerBound, replay(graph, result.order)]).toEqual([budget, budget, budget]);
  return result;
}

export function named({ cost, gain, needs }: IndexedGraph): Graph {
  return {
    bought: Object.fromEntries(cost.map((weight, b) => [`b${b}`, weight])),
    sold: Object.fromEntries(gain.map((weight, s) => [`s${s}`, weight])),
    needs: Object.fromEntries(needs.map((list, s) => [`s${s}`, list.map((b) => `b${b}`)])),
  };
}

export const membersOfMask = (mask: number) => [...Array(31).keys()].filter((b) => mask & (1 << b));
