// The part of the public API that needs Node: files, workers, PDF and PNG.
export type { Job, Pairing, PairOptions } from './batch/jobs.js';
export { readPairs, solveBatch, type BatchOptions } from './batch/solve-batch.js';
export type { RenderOptions } from './figure/options.js';
export { renderFigure } from './figure/render.js';
export { readRecords, type ReadOptions } from './formats/read-records.js';
export { readResults } from './formats/read-results.js';
export type { NamedSequence } from './formats/record-names.js';
export { readSequenceFile } from './formats/sequence-file.js';
export {
  resultTable,
  type FailedRow,
  type ResultRow,
  type SolvedRow,
  type TableFormat,
} from './formats/table-writer.js';
