export type { RenderOptions } from './options.js';
export { renderFigure } from './render.js';
