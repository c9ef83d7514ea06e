export * from './batch/public-node.js';
export * from './figure/public-node.js';
export * from './formats/public-node.js';
