export type { Job, Pairing, PairOptions } from './jobs.js';
export { readPairs, solveBatch, type BatchOptions } from './solve-batch.js';
