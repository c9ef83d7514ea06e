import type { Bounds } from '../incumbent.js';
import type { Plan } from './plan.js';
import type { Effort, Verdict } from './stage.js';

const FIRST_ALLOWANCE = 50_000;
const GROWTH = 2;
const LOWER_PROBES = 2;

/**
 * Asks the plan about one budget after another until the bounds meet. Each round allows more work for an
 * answer than the last, and what a search has proven stays in its tables, so little is done twice.
 */
export function narrow(plan: Plan, bounds: Bounds): void {
  const probe = (budget: number, effort: Effort): Verdict => {
    const enough = plan.decide(budget, effort);
    if (enough === false) bounds.prove(budget + 1);
    else bounds.offer(plan.order);
    return enough;
  };
  const isOpen = (): boolean => bounds.lower < bounds.upper;
  const middle = (low: number, high: number): number => low + Math.floor((high - low) / 2);

  bounds.offer(plan.order);
  for (let allowance = FIRST_ALLOWANCE; isOpen(); allowance *= GROWTH) {
    const full = { exact: allowance, beam: allowance / 2 };
    // An answer to the user's question ends the search, so it goes first, and the rest takes a small share.
    if (bounds.question !== undefined) probe(bounds.question, full);
    const effort = bounds.question === undefined ? full : { exact: full.exact / 4, beam: full.beam / 4 };

    // A "no" just below the best order ends the search. Halving in between keeps large weights quick.
    for (let floor = 0; isOpen() && probe(bounds.upper - 1, effort) && isOpen();) {
      const budget = middle(Math.max(floor, bounds.lower), bounds.upper - 1);
      if (budget < bounds.upper - 1 && probe(budget, effort) === undefined) floor = budget + 1;
    }
    // Lower budgets are quicker to refute, and give a bound to report if the time runs out.
    for (let ceiling = Infinity, misses = 0; misses < LOWER_PROBES;) {
      ceiling = Math.min(ceiling, bounds.upper - 1);
      if (bounds.lower >= ceiling) break;
      const budget = middle(bounds.lower, ceiling - 1);
      if (probe(budget, { exact: allowance / 4, beam: 0 }) !== undefined) continue;
      ceiling = budget;
      misses++;
    }
  }
}
