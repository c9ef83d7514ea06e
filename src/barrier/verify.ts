import { parseDotBracket } from '../structure/dot-bracket.js';
import { InputError } from '../structure/errors.js';
import { differenceOf, pairName, UNPAIRED, type Pair, type Structure } from '../structure/structure.js';
import { UNIT_OF_MODEL } from './options.js';
import { energyOf, scoringOfResult, type Scoring } from './scoring.js';
import type { BarrierResult, PathStep } from './types.js';

export interface Verification {
  valid: boolean;
  /** What is wrong, if anything; the replay ends at the first bad step. */
  problems: string[];
}

/**
 * Replays a result's path and recomputes every energy from scratch, using none of the solvers' code. That
 * proves the barrier of this path; it cannot prove that no path is lower.
 */
export function verify(result: BarrierResult): Verification {
  const problems = problemsOf(result);
  return { valid: problems.length === 0, problems };
}

function problemsOf(result: BarrierResult): string[] {
  const { path } = result;
  if (!Array.isArray(path) || path.length === 0)
    return ['the result has no path; batch writes one under --paths'];
  const levels: number[] = [];
  try {
    const ends = { from: result.from ?? path[0]?.structure, to: result.to ?? path.at(-1)?.structure };
    const scoring = scoringOfResult({ ...result, ...ends });
    const problem = replay(scoring, path, levels);
    return problem ? [problem] : summaryProblems(result, scoring, levels);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [error.message];
  }
}

function differs(claimed: unknown, actual: number): boolean {
  return typeof claimed !== 'number' || !(Math.abs(claimed - actual) <= 1e-9 * Math.max(1, Math.abs(actual)));
}

/** Fills `levels` with the integer energy of each step, and returns the first problem. */
function replay(scoring: Scoring, path: readonly PathStep[], levels: number[]): string | undefined {
  const { start, target, scale } = scoring;
  const current: Structure = { partners: start.partners.slice(), breaks: start.breaks };
  for (const [index, step] of path.entries()) {
    const where = `step ${index}`;
    if (typeof step?.structure !== 'string') return `${where} has no structure`;
    const fault = index === 0 ? step.move && 'the first step has a move' : apply(step.move, current, scoring);
    if (fault) return `${where}: ${fault}`;
    const written = parseDotBracket(step.structure, {}, `the structure of ${where}`);
    if (!sameStructure(written, current)) {
      return `${where}: the structure is not ${index === 0 ? 'the start' : 'the one that its move gives'}`;
    }
    const level = energyOf(scoring, current);
    if (differs(step.energy, level / scale))
      return `${where}: the energy is ${level / scale}, not ${step.energy}`;
    levels.push(level);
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

function summaryProblems(result: BarrierResult, { model, scale }: Scoring, levels: number[]): string[] {
  const saddle = levels.reduce((highest, level) => Math.max(highest, level));
  const actual = { barrier: saddle - levels[0]!, saddle, startEnergy: levels[0]!, endEnergy: levels.at(-1)! };
  const problems = Object.entries(actual).flatMap(([field, level]) => {
    const claimed = result[field as keyof typeof actual];
    return differs(claimed, level / scale) ? [`${field} is ${level / scale}, not ${claimed}`] : [];
  });
  const { barrier, lowerBound, exact, saddleStep, budget, withinBudget } = result;
  if (result.model !== model) problems.push('the result names no model');
  if (result.unit !== UNIT_OF_MODEL[model])
    problems.push(`the unit is ${UNIT_OF_MODEL[model]}, not ${result.unit}`);
  if (saddleStep !== undefined && levels[saddleStep] !== saddle)
    problems.push(`step ${saddleStep} is not a saddle`);
  if (typeof lowerBound !== 'number' || !(lowerBound >= 0 && lowerBound <= barrier)) {
    problems.push(`the lower bound ${lowerBound} is not between 0 and the barrier`);
  }
  if (exact !== (lowerBound === barrier)) {
    problems.push(`exact is ${exact}, but the barrier is ${barrier} and the lower bound ${lowerBound}`);
  }
  if (budget !== undefined && withinBudget !== (barrier <= budget || (lowerBound > budget ? false : null))) {
    problems.push(`withinBudget is ${withinBudget}, which the bounds do not show for a budget of ${budget}`);
  }
  return problems;
}
