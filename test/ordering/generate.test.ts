import { expect, test } from 'vitest';
import { generateGraph, projectivePlane } from '../../src/ordering/generate/generate.js';

test('a seed fixes the graph, which has the size and the weights asked for', () => {
  const options = { vertices: 200, seed: 7, minWeight: 2, maxWeight: 4 };
  for (const kind of [
    'random',
    'bicliques',
    'path',
    'cycle',
    'forest',
    'chain',
    'co-bipartite',
    'permutation',
  ] as const) {
    const graph = generateGraph(kind, options);
    const weights = Object.values({ ...graph.bought, ...graph.sold });
    expect([weights.length, [...new Set(weights)].sort()]).toEqual([200, [2, 3, 4]]);
    expect(generateGraph(kind, options)).toEqual(graph);
    expect(generateGraph(kind, { ...options, seed: 8 })).not.toEqual(graph);
  }
});

test.each([2, 3, 7])('any two points of the plane of order %i share exactly one line', (order) => {
  const { bought, needs } = projectivePlane(order);
  const points = Object.values(needs);
  expect([Object.keys(bought).length, points.length]).toEqual(Array(2).fill(order ** 2 + order + 1));
  for (const a of points) {
    expect(points.map((b) => a.filter((line) => b.includes(line)).length)).toEqual(
      points.map((b) => (a === b ? order + 1 : 1)),
    );
  }
});

test('impossible requests are refused', () => {
  expect(() => projectivePlane(4)).toThrow('the order must be prime; got 4');
  expect(() => generateGraph('cycle', { vertices: 5 })).toThrow('an even number');
  expect(() => generateGraph('tree' as never, { vertices: 5 })).toThrow('the kind must be one of');
  expect(() => generateGraph('path', { vertices: 1.5 })).toThrow('vertices must be an integer');
});
