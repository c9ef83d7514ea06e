import { bottomAxis, wholeTicks } from './axis.js';
import type { Molecule } from './molecule.js';
import { group, rule, type Block } from './svg.js';
import { CAP, label, numeral } from './text.js';
import { textWidth } from './text-width.js';

const SMALLEST_LETTER = 5;
/** In ems: G, the widest of the four letters, and a hair of space. */
const LETTER_WIDTH = 0.8;

/** The shown bases laid along a line. */
export interface Track {
  molecule: Molecule;
  em: number;
  width: number;
  /** Where the backbone starts and ends. */
  left: number;
  right: number;
  /** From one base to the next. */
  pitch: number;
  /** The centre of a base, shown or not. */
  x: (base: number) => number;
  /** The first and last base shown of each strand. */
  strands: [number, number][];
  /** 0 where letters would be too small to read. */
  letterSize: number;
  /** From the middle of the backbone to the feet of the arcs. */
  clearance: number;
}

/** `margin` is left free at both ends. */
export function trackOf(molecule: Molecule, width: number, em: number, margin = 1.2 * em): Track {
  const { first, last, bases } = molecule;
  const starts = [first, ...molecule.breaks.filter((base) => base > first && base <= last)];
  const strands = starts.map((start, strand): [number, number] => [
    start,
    (starts[strand + 1] ?? last + 1) - 1,
  ]);
  const length = width - 2 * margin;
  const gap = Math.min(0.9 * em, (0.2 * length) / strands.length);
  const pitch = (length - gap * (strands.length - 1)) / (last - first + 1);
  const gapsBefore = new Int32Array(molecule.length);
  strands.forEach(([start, end], strand) =>
    gapsBefore.fill(strand, start, end === last ? undefined : end + 1),
  );
  const fitting = Math.min(em, pitch / LETTER_WIDTH);
  const letterSize = bases !== null && fitting >= Math.min(em, SMALLEST_LETTER) ? fitting : 0;
  return {
    molecule,
    em,
    width,
    left: margin,
    right: width - margin,
    pitch,
    x: (base) => margin + (base - first + 0.5) * pitch + gapsBefore[base]! * gap,
    strands,
    letterSize,
    clearance: letterSize * (CAP / 2 + 0.2),
  };
}

/** The backbone along y = 0, as letters where they fit, with 5′ and 3′ where the molecule ends. */
export function backbone({ molecule, em, left, right, pitch, x, strands, letterSize }: Track): string {
  const { bases, first, last, length } = molecule;
  const letters = Array.from({ length: letterSize > 0 ? last - first + 1 : 0 }, (_, k) =>
    label(x(first + k), (CAP * letterSize) / 2, bases![first + k]!, { anchor: 'middle' }),
  );
  const lines = strands.map(([start, end]) =>
    rule(x(start) - pitch / 2, 0, x(end) + pitch / 2, 0, { 'stroke-width': 0.75 }),
  );
  const baseline = (CAP * em) / 2;
  return group({ class: 'backbone' }, [
    letterSize > 0 ? group({ class: 'bases', 'font-size': letterSize }, letters) : lines.join(''),
    first === 0 ? label(left - 0.3 * em, baseline, '5′', { anchor: 'end' }) : '',
    last === length - 1 ? label(right + 0.3 * em, baseline, '3′') : '',
  ]);
}

/** Round positions, and the first one where its label has room. */
export function positionTicks({ molecule, em, pitch, x }: Track, spare = 0): { x: number; value: number }[] {
  const { first, last, origin } = molecule;
  const values = wholeTicks(first + origin, last + origin, (last - first) * pitch, em, spare);
  const room = textWidth(numeral(values[0]!), em) + textWidth(numeral(first + origin), em) + 0.5 * em + spare;
  if (x(values[0]! - origin) - x(first) >= room) values.unshift(first + origin);
  return values.map((value) => ({ x: x(value - origin), value }));
}

/** Positions get an axis of their own, since numbers on the backbone would run into the arcs. */
export function ruler(track: Track): Block {
  const { left, right, width, em } = track;
  return bottomAxis({ from: left, to: right, ticks: positionTicks(track), name: 'Position (nt)', width }, em);
}
