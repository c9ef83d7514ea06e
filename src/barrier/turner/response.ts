import type { Clock } from '../../ordering/clock.js';
import type { Profile } from '../../ordering/profile.js';
import { beam } from './beam.js';
import type { CompiledSection } from './compiled-section.js';
import { Flood } from './flood.js';

/** The bounds of one section beside a background, and where to send better ones. */
export interface Contest {
  /** No path is lower, or none lower is wanted. */
  floor: number;
  /** Only lower paths are wanted. */
  ceiling: number;
  /** Gets each path that is found, and lowers the ceiling to its height. */
  found(path: number[]): void;
  /** Called when the floor has risen. */
  proved(): void;
}

const FIRST_TURN = 100;

/**
 * Narrows a contest until its bounds meet or about `steps` steps are taken. Floods from the two ends share one
 * level, which proves the floor; between their turns ever wider beams lower the ceiling.
 */
export function respond(
  section: CompiledSection,
  background: Profile,
  contest: Contest,
  steps: number,
  clock: Clock,
): void {
  const open = (): boolean => contest.floor < contest.ceiling;
  if (!open()) return;
  const floods = [false, true].map(
    (backwards) => new Flood(section.walk(background, backwards), contest.floor, clock),
  );
  for (let turn = FIRST_TURN, taken = 0; open() && taken < steps; taken += 2 * turn, turn *= 2) {
    for (let step = 0; step < 2 * turn && open(); step++) {
      const flood = floods[(step >> 5) & 1]!;
      if (!flood.path) flood.step(contest.ceiling);
      if (flood.level > contest.floor) {
        contest.floor = flood.level;
        contest.proved();
      }
      if (flood.path) contest.found(flood.path);
    }
    if (open()) improve(section, background, contest, Math.ceil(turn / section.tables.size / 6));
  }
  for (const flood of floods) flood.release();
}

/** Lowers the ceiling with beams of one width, in growing strides while they succeed. */
export function improve(
  section: CompiledSection,
  background: Profile,
  contest: Contest,
  width: number,
): void {
  let stride = 1;
  for (let failures = 0, backwards = false; failures < 2 && contest.floor < contest.ceiling;) {
    const path = beam(
      section.walk(background, backwards),
      Math.max(contest.floor, contest.ceiling - stride),
      width,
    );
    if (path) {
      contest.found(path);
      [stride, failures] = [Math.max(100, 2 * stride), 0];
    } else if (stride > 1) stride = 1;
    else [backwards, failures] = [!backwards, failures + 1];
  }
}
