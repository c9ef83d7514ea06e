import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orderIndexed } from '../../src/ordering/order-indexed.js';
import type { IndexedGraph } from '../../src/ordering/types.js';
import { bruteForce, forAll, graphs, replay, reversed, union } from './brute-force.js';

function expectOptimal(graph: IndexedGraph, budget = bruteForce(graph)) {
  const result = orderIndexed(graph);
  expect([result.budget, result.lowerBound, replay(graph, result.order)]).toEqual([budget, budget, budget]);
}

test('equals brute force on random graphs', () => {
  forAll(graphs(11), 2000, (graph) => expectOptimal(graph));
});

test('equals brute force on many small components', () => {
  forAll(fc.array(graphs(3), { minLength: 4, maxLength: 4 }), 1000, (parts) => expectOptimal(union(parts)));
});

test('the reversed graph has the same peak', () => {
  forAll(graphs(30), 500, (graph) => {
    const end = [...graph.cost, ...graph.gain.map((gain) => -gain)].reduce((a, b) => a + b, 0);
    expectOptimal(reversed(graph), orderIndexed(graph).budget - end);
  });
});
