import { formatDotBracket, parseDotBracket } from '../structure/dot-bracket.js';
import { differenceOf, pairName, UNPAIRED, type Pair, type Structure } from '../structure/structure.js';
import { energyOf, type Scoring } from './scoring.js';
import type { PathStep } from './types.js';

/** Energies follow move by move, and are also worked out from scratch for up to this many bases in all. */
const SCRATCH_BASES = 2_000_000;

export function differs(claimed: unknown, actual: number): boolean {
  return typeof claimed !== 'number' || !(Math.abs(claimed - actual) <= 1e-9 * Math.max(1, Math.abs(actual)));
}

/** The first problem with the moves or the structures that they give. */
export function moveProblem(scoring: Scoring, path: readonly PathStep[]): string | undefined {
  const { start, target, scale } = scoring;
  const current: Structure = { partners: start.partners.slice(), breaks: start.breaks };
  const stride = Math.ceil((path.length * start.partners.length) / SCRATCH_BASES);
  const roundOnly = start.breaks.length === 0 && [start, target].every(({ kinds }) => !kinds.some(Boolean));
  let text = formatDotBracket(start);
  for (const [index, step] of path.entries()) {
    const where = `step ${index}`;
    const written = step?.structure;
    if (typeof written !== 'string') return `${where} has no structure`;
    const fault = index === 0 ? step.move && 'the first step has a move' : apply(step.move, current, scoring);
    if (fault) return `${where}: ${fault}`;
    if (roundOnly && step.move) {
      const { type, i, j } = step.move;
      const [five, three] = type === 'add' ? '()' : '..';
      text = text.slice(0, i - 1) + five + text.slice(i, j - 1) + three + text.slice(j);
    }
    if (
      !(roundOnly && written === text) &&
      !sameStructure(parseDotBracket(written, {}, `the structure of ${where}`), current)
    ) {
      return `${where}: the structure is not ${index === 0 ? 'the start' : 'the one that its move gives'}`;
    }
    const energy = index % stride === 0 ? energyOf(scoring, current) / scale : undefined;
    if (energy !== undefined && differs(step.energy, energy))
      return `${where}: the energy is ${energy}, not ${step.energy}`;
  }
  const { removed, added } = differenceOf(current, target);
  const left = removed.length + added.length;
  return left > 0 ? `the path ends ${left} moves short of the target` : undefined;
}

/** Makes a move, or says why no direct path could. */
function apply(
  move: PathStep['move'],
  { partners }: Structure,
  { start, target }: Scoring,
): string | undefined {
  if (!move || !Number.isInteger(move.i) || !Number.isInteger(move.j) || move.i < 1 || move.i >= move.j) {
    return 'the move is missing or malformed';
  }
  const pair: Pair = { i: move.i - 1, j: move.j - 1 };
  const { i, j } = pair;
  const inStart = start.partners[i] === j;
  const inTarget = target.partners[i] === j;
  if (move.type === 'remove') {
    if (!inStart || inTarget) return `${pairName(pair)} is removed, but is not a pair of the start alone`;
    if (partners[i] !== j) return `${pairName(pair)} is removed twice`;
    partners[i] = partners[j] = UNPAIRED;
    return undefined;
  }
  if (move.type !== 'add') return `unknown move type '${String(move.type)}'`;
  if (inStart || !inTarget) return `${pairName(pair)} is added, but is not a pair of the target alone`;
  if (partners[i] === j) return `${pairName(pair)} is added twice`;
  for (let k = i; k <= j; k++) {
    const partner = partners[k]!;
    if (partner === UNPAIRED || target.partners[k] === partner) continue;
    if (k === i || k === j || partner < i || partner > j) {
      const other = pairName({ i: Math.min(k, partner), j: Math.max(k, partner) });
      return `${pairName(pair)} is added while ${other}, which it conflicts with, is still there`;
    }
  }
  partners[i] = j;
  partners[j] = i;
  return undefined;
}

function sameStructure(a: Structure, b: Structure): boolean {
  return (
    a.partners.length === b.partners.length &&
    a.breaks.join() === b.breaks.join() &&
    a.partners.every((partner, k) => partner === b.partners[k])
  );
}
