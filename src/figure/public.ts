export { drawFrames, drawHtml, drawSvg, type Frame } from './draw.js';
export type { FigureColors, FigureFormat, FigureKind, FigureOptions } from './options.js';
export type { OrderedGraph } from './order-figure.js';
export type { FigureSubject } from './subject.js';
export { figureTable, type FigureTable } from './table.js';
