export { choosePair, type Choice } from './choose-pair.js';
export { parseRecords } from './parse-records.js';
export type { ColumnNames, InputFormat, NamedStructure, ParseOptions, StructureRecord } from './record.js';
