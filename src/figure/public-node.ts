export { renderFigure, type RenderOptions } from './render.js';
