export { readRecords, type ReadOptions } from './read-records.js';
export type { NamedSequence } from './record-names.js';
export { readSequenceFile } from './sequence-file.js';
export {
  resultTable,
  type FailedRow,
  type ResultRow,
  type SolvedRow,
  type TableFormat,
} from './table-writer.js';
