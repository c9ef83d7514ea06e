import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { order } from '../../src/ordering/order.js';
import type { Graph, OrderProgress } from '../../src/ordering/types.js';
import { verifyOrder } from '../../src/ordering/verify-order.js';
import { bruteForce, forAll, graphs, named } from './brute-force.js';

const counterexamples = readFileSync(new URL('counterexamples.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line) as Graph & { name: string; budget: number });

const two = { bought: { b1: 2, b2: 1 }, sold: { s1: 2, s2: 2 }, needs: { s1: ['b1'], s2: ['b2'] } };

test.each(counterexamples)('$name has budget $budget', (graph) => {
  const small = Object.keys(graph.bought).length < 20;
  for (const algorithm of small
    ? (['auto', 'general', 'strategy', 'subset-dp'] as const)
    : (['auto'] as const)) {
    const result = order(graph, { algorithm, timeLimit: Infinity });
    expect(verifyOrder(graph, result).problems).toEqual([]);
    expect(result).toMatchObject({ budget: graph.budget, exact: true });
  }
});

test('the result and its progress reports', () => {
  const reports: OrderProgress[] = [];
  const result = order(two, { onProgress: (progress) => reports.push(progress) });
  const optimal = ['b2', 's2', 'b1', 's1'];
  expect(result).toEqual({
    formatVersion: 1,
    budget: 1,
    exact: true,
    lowerBound: 1,
    algorithm: 'bicliques',
    stopped: null,
    order: optimal,
  });
  expect(reports[0]).toMatchObject({ budget: 2, lowerBound: 0 });
  expect(reports[0]!.result()).toMatchObject({ budget: 2, exact: false, stopped: 'aborted' });
});

test('a budget question is answered yes, no or unknown', () => {
  expect(order(two, { budget: 1 })).toMatchObject({ askedBudget: 1, withinBudget: true });
  expect(order(two, { budget: 0.99 }).withinBudget).toBe(false);
  expect(order(two, { budget: 1e308 }).withinBudget).toBe(true);
  expect(order(two, { budget: 1, timeLimit: 0 })).toMatchObject({ withinBudget: null, stopped: 'time' });
});

test('any string names a vertex, and a repeated need counts once', () => {
  const graph = JSON.parse(
    '{"bought":{"__proto__":3,"":1},"sold":{"constructor":1,"toString":2},"needs":{"toString":["__proto__","","__proto__"]}}',
  );
  const result = order(graph);
  expect(result).toMatchObject({
    budget: 3,
    exact: true,
    order: ['constructor', '__proto__', '', 'toString'],
  });
  expect(verifyOrder(graph, result).valid).toBe(true);
});

describe('weights that are not integers', () => {
  const scaled = (graph: Parameters<typeof named>[0], scale: (weight: number) => number) =>
    named({ ...graph, cost: graph.cost.map(scale), gain: graph.gain.map(scale) });

  test.each([-1, -7, -300, 200])('decimals of size 1e%i are exact', (power) => {
    const scale = (weight: number) => Number(`${weight}e${power}`);
    forAll(graphs(6), 100, (graph) => {
      const budget = scale(bruteForce(graph));
      expect(order(scaled(graph, scale))).toMatchObject({ budget, exact: true });
      expect(order(scaled(graph, scale), { budget }).withinBudget).toBe(true);
    });
  });

  test('too many digits give close bounds that are not called exact', () => {
    let inexact = 0;
    forAll(graphs(6), 300, (graph) => {
      const roots = { ...graph, cost: graph.cost.map(Math.sqrt), gain: graph.gain.map(Math.sqrt) };
      const result = order(named(roots));
      expect(verifyOrder(named(roots), result).problems).toEqual([]);
      for (const bound of [result.budget, result.lowerBound])
        expect(bound).toBeCloseTo(bruteForce(roots), 10);
      if (result.stopped === 'precision') inexact++;
    });
    expect(inexact).toBeGreaterThan(20);
  });

  test('a difference that rounding hides stays between the bounds', () => {
    const graph = { bought: { a: 2e-9, b: 1e-9 }, sold: { s: 1e15, t: 1e15 }, needs: { s: ['a'], t: ['b'] } };
    const result = order(graph, { budget: 1.5e-9 });
    expect(result).toMatchObject({ exact: false, stopped: 'precision', lowerBound: 0, withinBudget: null });
  });
});

test.each([
  [[], 'a graph is an object with "bought", "sold" and "needs"; got a list'],
  [{ ...two, sold: undefined }, '"sold" must be an object that gives each vertex a weight; got nothing'],
  [{ ...two, bought: new Map() }, '"bought" must be an object that gives each vertex a weight; got a Map'],
  [{ ...two, bought: { b1: -2, b2: 1 } }, 'bought["b1"]: a weight is a finite number, 0 or more; got -2'],
  [
    { ...two, sold: { s1: Infinity, s2: 1 } },
    'sold["s1"]: a weight is a finite number, 0 or more; got Infinity',
  ],
  [{ ...two, sold: { s1: '2', s2: 1 } }, 'sold["s1"]: a weight is a finite number, 0 or more; got "2"'],
  [{ ...two, sold: { s1: 1e308, s2: 1e308 } }, 'add up to more than 1e300'],
  [{ ...two, sold: { b1: 1 } }, 'sold["b1"]: a bought vertex has the same name'],
  [{ ...two, needs: { s3: [] } }, 'needs["s3"]: there is no sold vertex of this name'],
  [{ ...two, needs: { b1: ['s1'] } }, 'needs["b1"]: this vertex is bought'],
  [{ ...two, needs: { s1: 'b1' } }, 'needs["s1"]: expected a list of bought vertices; got "b1"'],
  [{ ...two, needs: { s1: ['b1', 'b3'] } }, 'needs["s1"][1]: there is no bought vertex "b3"'],
  [{ ...two, needs: { s1: ['s2'] } }, 'needs["s1"][0]: "s2" is sold, not bought'],
  [{ ...two, needs: { s1: [1] } }, 'needs["s1"][0]: a vertex is named by a string; got 1'],
  [{ ...two, needs: { s1: Array(10_000_001) } }, 'the graph has 10000001 edges; the limit is 10000000'],
])('bad graph %#', (graph, message) => {
  expect(() => order(graph as never)).toThrow(message);
});

test.each([{ timeLimit: -1 }, { memoryLimit: NaN }, { budget: -1 }, { algorithm: 'fast' }])(
  'bad option %o',
  (options) => {
    expect(() => order(two, options as never)).toThrow(
      expect.objectContaining({ name: 'GraphError', code: 'option' }),
    );
  },
);

test.each([
  [{ order: undefined }, '"order" must be a list'],
  [{ order: ['b2', 's2', 'b1'] }, '"s1" is missing'],
  [{ order: ['b2', 'b2'] }, 'step 2: "b2" comes a second time'],
  [{ order: ['x'] }, 'step 1: "x" is not in the graph'],
  [{ order: ['b2', 's1'] }, 'step 2: "s1" is sold before "b1" is bought'],
  [{ order: ['b1', 's1', 'b2', 's2'] }, 'the order needs 2, but "budget" is 1'],
  [{ lowerBound: 2 }, '"lowerBound" is 2'],
  [{ lowerBound: 0 }, '"exact" is true'],
  [{ askedBudget: 1, withinBudget: false }, '"withinBudget" is false'],
  [{ askedBudget: 0.5, withinBudget: true }, '"withinBudget" is true'],
])('the checker catches %j', (change, problem) => {
  const { valid, problems } = verifyOrder(two, { ...order(two), ...change } as never);
  expect([valid, problems[0]]).toEqual([false, expect.stringContaining(problem)]);
});
