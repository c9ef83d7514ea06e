/** Weights by kind of pair (`GC`, `AU`, `GU`, `other`) or of single pairs, 1-based (`3-17`). */
export type Weights = Record<string, number>;
