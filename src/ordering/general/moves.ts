import type { Bigraph } from '../bigraph.js';
import { BitRows, emptySet, has, insert, lowest, type BitSet } from '../bit-rows.js';
import type { Clock } from '../clock.js';

/** A prime set, followed by the sales that it frees. */
export interface Move {
  vertices: number[];
  /** How many of `vertices` are purchases. */
  purchases: number;
  price: number;
  change: number;
  /** Another move of the same list with the same first purchase. */
  sibling: Move | undefined;
}

/**
 * What can be done next in a graph without zero weights. `rest` is the set of vertices still to do, and
 * `slack` is how far the level may rise.
 */
export class Moves {
  private readonly rows: BitRows;
  private readonly prices: Float64Array;
  private readonly byFirstPurchase: (Move | undefined)[];
  private readonly lacking: BitSet;
  private readonly scratch: BitSet;

  constructor(
    readonly graph: Bigraph,
    private readonly clock: Clock,
  ) {
    this.rows = new BitRows(graph, clock);
    this.prices = new Float64Array(graph.size);
    this.byFirstPurchase = new Array<undefined>(graph.bought).fill(undefined);
    this.lacking = emptySet(graph.size);
    this.scratch = emptySet(graph.size);
  }

  /**
   * The prime sets that the slack affords: the inclusion-minimal sets that some sale lacks. Before its first
   * sale an order has bought one of them, and can as well buy that first (Lemma 4.3).
   */
  primes(rest: BitSet, slack: number): Move[] {
    const { graph, prices, byFirstPurchase, lacking } = this;
    const affordable: number[] = [];
    let steps = rest.length;
    for (let word = graph.bought >> 5; word < rest.length; word++) {
      let bits = word === graph.bought >> 5 ? rest[word]! & (-1 << graph.bought) : rest[word]!;
      for (; bits !== 0; bits &= bits - 1, steps += 4) {
        const s = lowest(word, bits);
        if ((prices[s] = this.price(s, rest, slack)) <= slack) affordable.push(s);
      }
    }
    // By rising price, so that a set comes after those inside it. One inside it at the same price is itself.
    affordable.sort((a, b) => prices[a]! - prices[b]!);
    const moves: Move[] = [];
    for (const s of affordable) {
      const vertices: number[] = [];
      this.rows.take(s, rest, vertices);
      insert(rest, vertices);
      steps += 4 * vertices.length;
      insert(lacking, vertices);
      const inside = this.moveInside(vertices);
      for (const b of vertices) lacking[b >> 5] = 0;
      const price = prices[s]!;
      if (!inside) {
        const [first, purchases] = [vertices[0]!, vertices.length];
        vertices.push(s);
        const change = price + graph.weight[s]!;
        moves.push(
          (byFirstPurchase[first] = { vertices, purchases, price, change, sibling: byFirstPurchase[first] }),
        );
      } else if (inside.price === price) {
        inside.vertices.push(s);
        inside.change += graph.weight[s]!;
      }
    }
    for (const { vertices } of moves) byFirstPurchase[vertices[0]!] = undefined;
    this.clock.spend(steps);
    return moves;
  }

  /**
   * Looks at the sales that need a purchase in `order`, makes each that is affordable and pays for itself,
   * and goes on from the purchases that this adds. Returns the change of level. No closed set inside such
   * a step lies lower than its end, so it loses nothing: see `DescentSearch`.
   */
  sellGainful(rest: BitSet, slack: number, order: number[]): number {
    const { bought, weight } = this.graph;
    const { start, word, bits } = this.rows;
    let change = 0;
    let steps = 0;
    for (let next = 0; next < order.length; next++) {
      const b = order[next]!;
      if (b >= bought) continue;
      for (let k = start[b]!; k < start[b + 1]!; k++) {
        for (let sales = rest[word[k]!]! & bits[k]!; sales !== 0; sales &= sales - 1, steps += 2) {
          const s = lowest(word[k]!, sales);
          const limit = Math.min(slack - change, -weight[s]!);
          const price = this.price(s, rest, limit);
          if (price > limit) continue;
          this.rows.take(s, rest, order);
          rest[s >> 5]! &= ~(1 << s);
          order.push(s);
          change += price + weight[s]!;
        }
      }
      this.clock.spend(steps + 1);
      steps = 0;
    }
    return change;
  }

  /** The connected components of `rest`, the smallest first. */
  components(rest: BitSet): BitSet[] {
    const { scratch, clock } = this;
    scratch.set(rest);
    const found: number[][] = [];
    for (let word = 0; word < scratch.length; word++) {
      while (scratch[word] !== 0)
        found.push(this.rows.takeComponent(lowest(word, scratch[word]!), scratch, clock));
    }
    if (found.length === 1) return [rest];
    clock.spend(found.length * rest.length);
    return found.sort((a, b) => a.length - b.length).map((part) => insert(emptySet(this.graph.size), part));
  }

  /** The cost of what `s` lacks, or some value above `limit`. */
  private price(s: number, rest: BitSet, limit: number): number {
    const { start, word, bits } = this.rows;
    const { weight } = this.graph;
    let price = 0;
    for (let k = start[s]!, end = start[s + 1]!; k < end; k++) {
      for (let lacks = rest[word[k]!]! & bits[k]!; lacks !== 0; lacks &= lacks - 1) {
        if ((price += weight[lowest(word[k]!, lacks)]!) > limit) return price;
      }
    }
    return price;
  }

  private moveInside(purchases: readonly number[]): Move | undefined {
    for (const b of purchases) {
      for (let move = this.byFirstPurchase[b]; move; move = move.sibling) {
        let k = 1;
        while (k < move.purchases && has(this.lacking, move.vertices[k]!)) k++;
        if (k === move.purchases) return move;
      }
    }
    return undefined;
  }
}
