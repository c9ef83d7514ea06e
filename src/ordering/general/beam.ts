import { remove, type BitSet } from '../bit-rows.js';
import type { Clock } from '../clock.js';
import type { Moves } from './moves.js';
import { hash } from './state-table.js';

interface Trail {
  readonly step: readonly number[];
  readonly before: Trail | undefined;
}

interface State {
  readonly rest: BitSet;
  readonly level: number;
  /** The edges at the purchases so far. Of two states at one level, the one with more has less ahead. */
  readonly edges: number;
  readonly trail: Trail | undefined;
}

/** The best states with one number of vertices done. */
interface Layer {
  states: State[];
  seen: Set<number>;
  /** A state that is no better than this one would not be kept. */
  worst: State | undefined;
}

/**
 * Looks for the start of an order of `part` that stays within `slack` and ends no higher than it began. Of
 * the states that have done equally many vertices it follows the `width` lowest, so it may miss one.
 */
export function beamSearch(
  moves: Moves,
  part: BitSet,
  slack: number,
  width: number,
  clock: Clock,
): number[] | undefined {
  const { bought, neighbours } = moves.graph;
  const start = { rest: part, level: 0, edges: 0, trail: undefined };
  const layers: (Layer | undefined)[] = [{ states: [start], seen: new Set(), worst: undefined }];
  const rest = part.slice();
  for (let done = 0; done < layers.length; done++) {
    const states = layers[done]?.states.sort(byMerit).slice(0, width) ?? [];
    layers[done] = undefined;
    for (const state of states) {
      for (const { vertices: step, change } of moves.primes(state.rest, slack - state.level)) {
        clock.spend(rest.length + 8);
        rest.set(state.rest);
        let level = state.level + change;
        level += moves.sellGainful(remove(rest, step), slack - level, step);
        const trail = { step, before: state.trail };
        if (level <= 0) return orderOf(trail);
        let { edges } = state;
        for (const v of step) if (v < bought) edges += neighbours[v]!.length;
        const layer = (layers[done + step.length] ??= { states: [], seen: new Set(), worst: undefined });
        if (layer.worst && byMerit({ level, edges }, layer.worst) >= 0) continue;
        const key = hash(rest, 0, rest.length) >> 1;
        if (layer.seen.has(key)) continue;
        layer.seen.add(key);
        if (layer.states.push({ rest: rest.slice(), level, edges, trail }) < 2 * width) continue;
        layer.states.sort(byMerit).length = width;
        layer.worst = layer.states[width - 1];
      }
    }
  }
  return undefined;
}

function byMerit(a: Pick<State, 'level' | 'edges'>, b: State): number {
  return a.level - b.level || b.edges - a.edges;
}

function orderOf(last: Trail): number[] {
  const steps: (readonly number[])[] = [];
  for (let trail: Trail | undefined = last; trail; trail = trail.before) steps.push(trail.step);
  return steps.reverse().flat();
}
