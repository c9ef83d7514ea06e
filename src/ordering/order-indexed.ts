import type { IndexedGraph, IndexedOptions, IndexedOrder, StopReason } from './types.js';

const MAX_SEARCHED = 2000;

/** The best order that the limits allow, with a proven lower bound. */
export function orderIndexed(graph: IndexedGraph, options: IndexedOptions = {}): IndexedOrder {
  const { cost, gain, needs } = graph;
  const { timeLimit = 10, memoryLimit = 1024, budget, signal, onProgress } = options;
  const deadline = performance.now() + timeLimit * 1000;
  const size = cost.length + gain.length;
  const complete = (sales: number[]): { order: number[]; budget: number } => {
    const order = [...new Set([...sales.flatMap((s) => [...needs[s]!, cost.length + s]), ...cost.keys()])];
    let [level, peak] = [0, 0];
    for (const v of order) peak = Math.max(peak, (level += cost[v] ?? -gain[v - cost.length]!));
    return { order, budget: peak };
  };
  const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
  let best: IndexedOrder = {
    ...complete([...gain.keys()].sort((a, b) => needs[a]!.length - needs[b]!.length)),
    lowerBound: Math.max(0, sum(cost) - sum(gain)),
    algorithm: 'general',
    stopped: null,
  };
  onProgress?.(best);

  let stopped: StopReason | null = null;
  const failed = new Set<string>();
  const done = new Uint8Array(size);
  const sales: number[] = [];
  const finishes = (level: number): boolean => {
    if (sales.length === gain.length) return true;
    const key = done.join('');
    if (signal?.aborted) stopped = 'aborted';
    else if (performance.now() > deadline) stopped = 'time';
    else if (size > MAX_SEARCHED || failed.size * (size + 64) > memoryLimit * 2 ** 20) stopped = 'memory';
    if (stopped || failed.has(key)) return false;
    const moves = [...gain.keys()]
      .filter((s) => !done[cost.length + s])
      .map((s) => ({ s, lacks: needs[s]!.filter((b) => !done[b]) }))
      .map((move) => ({ ...move, price: sum(move.lacks.map((b) => cost[b]!)) }))
      .sort((a, b) => a.price - b.price);
    for (const { s, lacks, price } of moves) {
      if (stopped || level + price >= best.budget) break;
      for (const v of [...lacks, cost.length + s]) done[v] = 1;
      sales.push(s);
      if (finishes(level + price - gain[s]!)) return true;
      sales.pop();
      for (const v of [...lacks, cost.length + s]) done[v] = 0;
      // An affordable sale that pays for itself lowers every later level, so it loses nothing.
      if (price <= gain[s]!) break;
    }
    failed.add(key);
    return false;
  };
  while (best.lowerBound < best.budget) {
    if (budget !== undefined && (best.budget <= budget || best.lowerBound > budget)) stopped = 'budget';
    if (stopped) break;
    done.fill(0);
    sales.length = 0;
    if (finishes(0)) best = { ...best, ...complete(sales) };
    else if (!stopped) best = { ...best, lowerBound: best.budget };
    onProgress?.(best);
  }
  return { ...best, stopped };
}
