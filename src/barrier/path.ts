import { formatDotBracket } from '../structure/dot-bracket.js';
import type { ParsedInstance } from '../structure/instance.js';
import { UNPAIRED, type Pair } from '../structure/structure.js';
import type { Move, PathStep } from './types.js';

/** Above this many characters in all, a path's structures are computed when they are read. */
const MAX_STORED_CHARACTERS = 4_000_000;

export function stepsOf(
  instance: ParsedInstance,
  moves: readonly Pair[],
  energies: readonly number[],
): PathStep[] {
  const structureAt = structureCursor(instance, moves);
  const lazy = energies.length * instance.start.partners.length > MAX_STORED_CHARACTERS;
  return energies.map((energy, step): PathStep => {
    const pair = moves[step - 1];
    const move: Move | null = pair
      ? { type: instance.start.partners[pair.i] === pair.j ? 'remove' : 'add', i: pair.i + 1, j: pair.j + 1 }
      : null;
    if (!lazy) return { structure: structureAt(step), energy, move };
    return {
      get structure() {
        return structureAt(step);
      },
      energy,
      move,
    };
  });
}

/** Gives the structure after any number of moves; cheapest for steps near the last one asked for. */
function structureCursor(
  { start, target }: ParsedInstance,
  moves: readonly Pair[],
): (step: number) => string {
  const { breaks } = start;
  const partners = start.partners.slice();
  const kinds = start.kinds.slice();
  // With round brackets only and one strand, a move changes two characters of the text.
  const plain = breaks.length === 0 && !start.kinds.some(Boolean) && !target.kinds.some(Boolean);
  const text = new TextEncoder().encode(formatDotBracket(start, kinds));
  const decoder = new TextDecoder();
  const toggle = ({ i, j }: Pair): void => {
    const present = partners[i] === j;
    partners[i] = present ? UNPAIRED : j;
    partners[j] = present ? UNPAIRED : i;
    kinds[i] = (start.partners[i] === j ? start : target).kinds[i]!;
    text[i] = (present ? '.' : '(').charCodeAt(0);
    text[j] = (present ? '.' : ')').charCodeAt(0);
  };
  let at = 0;
  return (step) => {
    while (at < step) toggle(moves[at++]!);
    while (at > step) toggle(moves[--at]!);
    if (plain) return decoder.decode(text);
    return formatDotBracket({ partners, breaks }, step > 0 && step === moves.length ? target.kinds : kinds);
  };
}
