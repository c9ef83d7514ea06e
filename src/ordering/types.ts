/** A weighted bipartite graph by name, as graph JSON holds it. */
export interface Graph {
  /** Cost of each bought vertex. */
  bought: Record<string, number>;
  /** Gain of each sold vertex. */
  sold: Record<string, number>;
  /** For a sold vertex, the bought vertices that must come before it. */
  needs: Record<string, string[]>;
}

/**
 * The same by number, with non-negative integer weights. In an order, bought vertex b is `b` and sold
 * vertex s is `cost.length + s`.
 */
export interface IndexedGraph {
  cost: readonly number[];
  gain: readonly number[];
  needs: readonly (readonly number[])[];
}

/** Why a search ended before its bounds met. `budget`: the yes-or-no question was answered. */
export type StopReason = 'time' | 'memory' | 'aborted' | 'budget';

/** An order of an indexed graph, with what is proven about it. */
export interface IndexedOrder {
  order: readonly number[];
  /** The highest level that `order` reaches. */
  budget: number;
  lowerBound: number;
  algorithm: string;
  /** Null when the bounds have met or the search still runs. */
  stopped: StopReason | null;
}

export interface SearchLimits {
  /** Seconds. */
  timeLimit?: number;
  /** Megabytes for the search's tables. */
  memoryLimit?: number;
  /** Stop as soon as it is known whether this budget is enough. */
  budget?: number;
  /** Polled during the search; an `AbortSignal` fits. */
  signal?: { readonly aborted: boolean };
}

export interface IndexedOptions extends SearchLimits {
  /** Gets the first order, then every better bound, and a repeat about ten times a second. */
  onProgress?: (best: IndexedOrder) => void;
}
