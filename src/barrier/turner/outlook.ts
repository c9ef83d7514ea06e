import type { Clock } from '../../ordering/clock.js';
import { chain, slope, type Profile } from '../../ordering/profile.js';
import type { CompiledSection } from './compiled-section.js';
import { Flood } from './flood.js';

/** The best that a section could do for the others. */
export interface Outlook {
  /** Dominates the profile of every path through the section, though perhaps no one path attains it. */
  profile: Profile;
  /** False if the floods were cut short, so that more steps could raise the profile. */
  complete: boolean;
  /** Paths that the floods came upon. */
  paths: number[][];
}

/** The profile of a walk through the given energies. Its steps are not moves. */
function profileThrough(energies: readonly number[]): Profile {
  return chain(energies.slice(1).map((energy, k) => slope(energy - energies[k]!, [])));
}

/**
 * Floods a section alone from each end, for at most `steps` steps or until it has reached its lowest structure.
 * No path gets to an energy under a lower level than the flood does, and none is lower than the section's own
 * saddle, so the descents from the two ends, joined over that saddle, dominate every path.
 */
export function outlookOf(section: CompiledSection, steps: number, clock: Clock): Outlook {
  const lowest = section.lowest();
  const paths: number[][] = [];
  let complete = true;
  let saddle = Math.max(0, section.change);
  const [front, back] = [false, true].map((backwards) => {
    const flood = new Flood(section.walk([], backwards), -Infinity, clock);
    const low = (): boolean => flood.lows.at(-1)!.energy === lowest;
    const done = (): boolean => low() && (paths.length > 0 || flood.path !== undefined);
    for (let step = 0; step < steps && !done(); step++) {
      // Until the other end is reached, the level is a lower bound on the saddle.
      const open = !flood.path;
      flood.step(Infinity);
      if (open) saddle = Math.max(saddle, flood.level);
    }
    complete &&= done();
    if (flood.path) paths.push(flood.path);
    flood.release();
    const descent = flood.lows.flatMap(({ level, energy }) => [level, energy]);
    return low() ? descent : [...descent, flood.level, lowest];
  });
  return {
    profile: profileThrough([0, ...front!, saddle, ...back!.reverse(), section.change]),
    complete,
    paths,
  };
}

/**
 * A background with a hill wherever the profile has a valley, and a valley wherever it has a hill. Beside it, the
 * lowest path is the one that falls least short of the profile.
 */
export function mirrorOf(profile: Profile): Profile {
  let level = 0;
  return profileThrough(
    profile.flatMap(({ height, change }) => [-level - height, -(level += change)]).slice(0, -1),
  );
}
