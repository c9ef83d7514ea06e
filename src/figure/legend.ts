import { group, rule, type Attributes, type Block } from './svg.js';
import { ASCENT, CAP, label, LINE, wrap } from './text.js';
import { textWidth } from './text-width.js';

export interface LegendEntry {
  /** Names the entry in the SVG, as `data-key`. */
  key: string;
  text: string;
  /** The widest text that this entry has in a series of figures, so that all have one layout. */
  widest?: string;
  stroke: Attributes;
}

/** Entries flow from left to right, and wrap. */
export function legend(entries: readonly LegendEntry[], width: number, em: number): Block {
  const sample = 1.9 * em;
  const indent = sample + 0.45 * em;
  let x = 0;
  let top = 0;
  let bottom = 0;
  const parts = entries.map(({ key, text, widest = text, stroke }) => {
    const room = indent + textWidth(widest, em);
    if (x > 0 && x + room > width) [x, top] = [0, bottom];
    const baseline = top + ASCENT * em;
    const middle = baseline - (CAP * em) / 2;
    const svg = group({ 'data-key': key }, [
      rule(x, middle, x + sample, middle, { 'stroke-width': 1, ...stroke }),
      ...wrap(text, width - indent, em).map((line, row) =>
        label(x + indent, baseline + row * LINE * em, line),
      ),
    ]);
    bottom = top + wrap(widest, width - indent, em).length * LINE * em;
    x += room + 1.3 * em;
    return svg;
  });
  return { height: bottom, svg: group({ class: 'legend' }, parts) };
}
