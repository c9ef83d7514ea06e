import { drawHtml, drawSvg } from './draw.js';
import { checkChoice, checkRange, FIGURE_FORMATS, type FigureFormat, type FigureOptions } from './options.js';
import type { FigureSubject } from './subject.js';

export interface RenderOptions extends FigureOptions {
  /** Default `svg`. */
  format?: FigureFormat;
  /** For `png`. Default 600. */
  dpi?: number;
}

/** A figure as the bytes of a file. PDF and PNG need no browser and no system fonts. */
export async function renderFigure(subject: FigureSubject, options: RenderOptions = {}): Promise<Uint8Array> {
  if (options.format === 'html') return new TextEncoder().encode(drawHtml(subject, options));
  return convertSvg(drawSvg(subject, options), options);
}

/** One of our own SVG figures in another format. */
export async function convertSvg(
  svg: string,
  { format = 'svg', dpi = 600 }: RenderOptions,
): Promise<Uint8Array> {
  checkChoice('format', format, FIGURE_FORMATS);
  checkRange('the resolution', dpi, 30, 4800, 'dpi');
  const [, width, height] = /viewBox="0 0 (\S+) (\S+)"/.exec(svg)!;
  const size: [number, number] = [Number(width), Number(height)];
  if (format === 'pdf') return (await import('./pdf.js')).pdfOf(svg, size);
  if (format === 'png') return (await import('./png.js')).pngOf(svg, size, dpi);
  return new TextEncoder().encode(svg);
}
