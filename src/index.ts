export { conflictGraph, conflictGraphOf } from './barrier/conflict-graph.js';
export { evaluate, type Evaluation, type Fold, type LoopTerm } from './barrier/evaluate.js';
export { solve } from './barrier/solve.js';
export type {
  BarrierResult,
  BarrierSummary,
  ConflictGraph,
  Graph,
  Instance,
  Model,
  ModelOptions,
  Move,
  PathStep,
  Progress,
  Settings,
  SolveOptions,
  StopReason,
  Unit,
} from './barrier/types.js';
export { verify, type Verification } from './barrier/verify.js';
export { parseWeights, type Weights } from './energy/pair-weights.js';
export { parseParameterFile } from './energy/parameter-file.js';
export type { ParameterSet } from './energy/parameter-set.js';
export { graphDot } from './formats/graph-dot.js';
export { parseResults, type FailedResult, type SavedResult } from './formats/result-json.js';
export { GraphError, type GraphErrorCode } from './ordering/errors.js';
export { InputError, type InputErrorCode, type Place } from './structure/errors.js';
export * from './figure/public.js';
export * from './formats/public.js';
export * from './ordering/public.js';
