import fc from 'fast-check';
import { expect, test } from 'vitest';
import { projectivePlane } from '../../../src/ordering/generate/generate.js';
import {
  budgetOfSet,
  closure,
  freedBy,
  isPositive,
  positiveMinimalSets,
  primeSets,
} from '../../../src/ordering/paper/concepts.js';
import type { IndexedGraph } from '../../../src/ordering/types.js';
import { budgetsByMask, forAll, graphs, levelOfMask, membersOfMask, named } from '../brute-force.js';

const namesIn = (mask: number) => membersOfMask(mask).map((b) => `b${b}`);
const masksOf = ({ cost }: IndexedGraph) => [...Array(2 ** cost.length).keys()];
const frees = (list: readonly number[], mask: number) => list.every((b) => mask & (1 << b));

/** The inclusion-minimal ones, in lexicographic sequence. */
const minimal = (masks: number[]) =>
  masks
    .filter((mask) => !masks.some((other) => other !== mask && (other & mask) === other))
    .sort((a, b) => (namesIn(a).join() < namesIn(b).join() ? -1 : 1));

function positiveMinimalMasks(graph: IndexedGraph, budget: number, done = 0): number[] {
  const budgets = budgetsByMask(graph);
  return minimal(
    masksOf(graph).filter(
      (mask) => mask && !(mask & done) && levelOfMask(graph, mask) <= 0 && budgets[mask]! <= budget,
    ),
  );
}

const cases = fc.tuple(graphs(7), fc.nat(127), fc.nat(120)).map(([graph, bits, percent]) => ({
  graph,
  mask: bits % 2 ** graph.cost.length,
  budget: Math.floor((budgetsByMask(graph).at(-1)! * percent) / 100),
}));

test('N*, the sign and the budget of a set follow their definitions', () => {
  forAll(cases, 500, ({ graph, mask }) => {
    const set = namesIn(mask);
    expect(freedBy(named(graph), set)).toEqual(
      graph.needs.flatMap((list, s) => (frees(list, mask) ? [`s${s}`] : [])),
    );
    expect(isPositive(named(graph), set)).toBe(mask !== 0 && levelOfMask(graph, mask) <= 0);
    expect(budgetOfSet(named(graph), set)).toMatchObject({ budget: budgetsByMask(graph)[mask], exact: true });
  });
});

test('prime sets and positive minimal sets follow their definitions', () => {
  forAll(cases, 1000, ({ graph, budget }) => {
    const freeing = masksOf(graph).filter((mask) =>
      graph.needs.some((list) => list.length > 0 && frees(list, mask)),
    );
    expect(primeSets(named(graph))).toEqual(minimal(freeing).map(namesIn));
    expect(positiveMinimalSets(named(graph), { budget })).toEqual(
      positiveMinimalMasks(graph, budget).map(namesIn),
    );
  });
});

test('the closure follows its definition', () => {
  let grown = 0;
  forAll(cases, 700, ({ graph, mask, budget }) => {
    let done = mask;
    for (;;) {
      const rest = {
        cost: graph.cost,
        gain: graph.gain.map((gain, s) => (frees(graph.needs[s]!, done) ? 0 : gain)),
        needs: graph.needs.map((list) => list.filter((b) => !(done & (1 << b)))),
      };
      const [first] = positiveMinimalMasks(rest, budget - levelOfMask(graph, done), done);
      if (!first) break;
      done |= first;
    }
    if (done !== mask) grown++;
    expect(closure(named(graph), namesIn(mask), { budget })).toEqual(namesIn(done));
  });
  expect(grown).toBeGreaterThan(30);
});

test('a bad set, a missing budget and a search past its limit are errors', () => {
  const graph = projectivePlane(7);
  expect(() => freedBy(graph, ['s1'])).toThrow('"s1" is sold, not bought');
  expect(() => isPositive(graph, 'b1')).toThrow('a set is a list of bought vertices; got "b1"');
  expect(() => closure(graph, [], undefined as never)).toThrow('budget must be a finite number');
  expect(() => positiveMinimalSets(graph, { budget: 50, memoryLimit: 1 })).toThrow(
    'the memory limit was reached',
  );
});
