import type { Bigraph } from './bigraph.js';
import type { Clock } from './clock.js';

/** A set of vertices: v is bit `v & 31` of word `v >> 5`. */
export type BitSet = Int32Array;

export function emptySet(size: number): BitSet {
  return new Int32Array((size + 31) >> 5);
}

export function has(set: BitSet, v: number): boolean {
  return (set[v >> 5]! & (1 << v)) !== 0;
}

export function insert(set: BitSet, vertices: readonly number[]): BitSet {
  for (let k = 0; k < vertices.length; k++) set[vertices[k]! >> 5]! |= 1 << vertices[k]!;
  return set;
}

export function remove(set: BitSet, vertices: readonly number[]): BitSet {
  for (let k = 0; k < vertices.length; k++) set[vertices[k]! >> 5]! &= ~(1 << vertices[k]!);
  return set;
}

/** The vertex of the lowest bit of `bits`, which is word number `word` of a set. */
export function lowest(word: number, bits: number): number {
  return (word << 5) + 31 - Math.clz32(bits & -bits);
}

export function membersOf(set: BitSet): number[] {
  const members: number[] = [];
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word]!; bits !== 0; bits &= bits - 1) members.push(lowest(word, bits));
  }
  return members;
}

/**
 * Each vertex's neighbours as a bit set without its empty words: entries `start[v]` up to `start[v + 1]` of
 * `word` and `bits`. A dense row is read 32 vertices at a time, and a sparse graph of any size still fits.
 */
export class BitRows {
  readonly start: Int32Array;
  readonly word: Int32Array;
  readonly bits: Int32Array;

  constructor({ size, neighbours }: Bigraph, clock: Clock) {
    const row = emptySet(size);
    const word: number[] = [];
    const bits: number[] = [];
    this.start = new Int32Array(size + 1);
    for (let v = 0; v < size; v++) {
      const list = neighbours[v]!;
      clock.spend(list.length + 1);
      for (let k = 0; k < list.length; k++) {
        if (row[list[k]! >> 5] === 0) word.push(list[k]! >> 5);
        row[list[k]! >> 5]! |= 1 << list[k]!;
      }
      for (let k = bits.length; k < word.length; k++) {
        bits.push(row[word[k]!]!);
        row[word[k]!] = 0;
      }
      this.start[v + 1] = word.length;
    }
    this.word = new Int32Array(word);
    this.bits = new Int32Array(bits);
  }

  /** Takes the neighbours of `v` out of `set` and pushes them on `taken`. */
  take(v: number, set: BitSet, taken: number[]): void {
    for (let k = this.start[v]!, end = this.start[v + 1]!; k < end; k++) {
      const word = this.word[k]!;
      let bits = set[word]! & this.bits[k]!;
      set[word]! ^= bits;
      for (; bits !== 0; bits &= bits - 1) taken.push(lowest(word, bits));
    }
  }

  /** Takes the connected component of `first` out of `set`. */
  takeComponent(first: number, set: BitSet, clock: Clock): number[] {
    const component = [first];
    remove(set, component);
    let steps = 0;
    for (let k = 0; k < component.length; k++) {
      const v = component[k]!;
      steps += this.start[v + 1]! - this.start[v]! + 1;
      this.take(v, set, component);
    }
    clock.spend(steps);
    return component;
  }
}
