import { describeCharacter, InputError, type Place } from './errors.js';
import { checkLength } from './structure.js';

export interface Sequence {
  /** Upper case, U for T, without strand breaks. Other letters and gaps stay, so no position shifts. */
  readonly bases: string;
  /** The first base of each strand but the first, ascending. */
  readonly breaks: readonly number[];
}

/** Reads a sequence of letters, gaps (`-._~`) and unknown bases (`?*`); `&` or `+` is a strand break. */
export function parseSequence(text: string, place: Place = {}): Sequence {
  const strands = text.split(/[&+]/);
  const letters = strands.join('');
  checkLength(letters.length, 'the sequence', place);
  const bad = /[^A-Za-z\-._~?*]/u.exec(letters);
  if (bad) {
    const cause = `the unknown character ${describeCharacter(bad[0])} at position ${bad.index + 1}`;
    throw new InputError(`the sequence has ${cause}`, place);
  }
  if (strands.includes('')) {
    throw new InputError(`the sequence ${letters ? 'has an empty strand' : 'is empty'}`, place);
  }
  let end = 0;
  const breaks = strands.slice(0, -1).map((strand) => (end += strand.length));
  return { bases: letters.toUpperCase().replaceAll('T', 'U'), breaks };
}

export function formatSequence({ bases, breaks }: Sequence): string {
  return [0, ...breaks].map((first, strand) => bases.slice(first, breaks[strand])).join('&');
}
