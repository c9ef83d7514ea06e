/** What `algorithm` can be. docs/paper.md says what each one takes and costs. */
export const ALGORITHMS = [
  'auto',
  'general',
  'subset-dp',
  'polynomial-space',
  'strategy',
  'bicliques',
  'path',
  'cycle',
  'forest',
  'trivially-perfect',
  'co-bipartite',
  'permutation',
] as const;

export type Algorithm = (typeof ALGORITHMS)[number];
