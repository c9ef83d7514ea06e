import { pathEnergies } from '../../energy/path-energies.js';
import type { SearchLimits } from '../../ordering/types.js';
import { differenceOf } from '../../structure/structure.js';
import type { Finding } from '../result.js';
import type { TurnerScoring } from '../scoring.js';

/** The path that removes everything first, with the bound that its two ends give. */
export function searchTurner(
  scoring: TurnerScoring,
  _limits: SearchLimits,
  report?: (finding: Finding) => void,
): Finding {
  const { removed, added } = differenceOf(scoring.start, scoring.target);
  const moves = [...removed, ...added];
  const levels = pathEnergies(scoring.energies, scoring.start, moves);
  const barrier = Math.max(...levels) - levels[0]!;
  const finding: Finding = {
    moves: () => moves,
    barrier,
    lowerBound: Math.max(0, levels.at(-1)! - levels[0]!),
    algorithm: 'unfold',
    stopped: 'time',
  };
  report?.(finding);
  return finding;
}
