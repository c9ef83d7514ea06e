export { ALGORITHMS, type Algorithm } from './algorithm-names.js';
export {
  coBipartiteTree,
  explain,
  permutationOrdering,
  triviallyPerfectTree,
  type DecompositionTree,
  type Explanation,
  type GraphClass,
  type VertexOrdering,
} from './classes/recognise.js';
export { generateGraph, projectivePlane, type GenerateOptions } from './generate/generate.js';
export { order } from './order.js';
export {
  budgetOfSet,
  closure,
  freedBy,
  isPositive,
  positiveMinimalSets,
  primeSets,
  type SetOptions,
} from './paper/concepts.js';
export type { OrderOptions, OrderProgress, OrderResult } from './types.js';
export { verifyOrder, type ClaimedOrder } from './verify-order.js';
