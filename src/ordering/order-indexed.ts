import { bigraphOf, Cutter, range } from './bigraph.js';
import { Clock, Stop } from './clock.js';
import { narrow } from './general/narrow.js';
import { Plan } from './general/plan.js';
import { Incumbent, through } from './incumbent.js';
import { simplify } from './simplify.js';
import type { IndexedGraph, IndexedOptions, IndexedOrder } from './types.js';

/** The best order that the limits allow, with a proven lower bound. */
export function orderIndexed(graph: IndexedGraph, options: IndexedOptions = {}): IndexedOrder {
  const clock = new Clock(options, () => best.report());
  const best = new Incumbent(graph, 'general', options);
  try {
    best.improved();
    const simple = simplify(bigraphOf(graph, clock), clock);
    const plan = new Plan(new Cutter(simple.graph, clock), range(0, simple.graph.size), [], clock);
    narrow(plan, through(best, simple.expand));
  } catch (thrown) {
    if (!(thrown instanceof Stop)) throw thrown;
    if (best.lower < best.upper) return { ...best.snapshot(), stopped: thrown.reason };
  }
  return best.snapshot();
}
