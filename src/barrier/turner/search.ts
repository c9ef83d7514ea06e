import { Clock, Stop } from '../../ordering/clock.js';
import { dominates, heightOf, merge, type Profile } from '../../ordering/profile.js';
import type { SearchLimits, StopReason } from '../../ordering/types.js';
import type { Finding } from '../result.js';
import type { TurnerScoring } from '../scoring.js';
import { CompiledSection } from './compiled-section.js';
import { MAX_SECTION_PAIRS } from './landscape.js';
import { outlookOf, profileThrough, type Outlook } from './outlook.js';
import { jointHeight, PathBook } from './path-book.js';
import { improve, respond, type Contest } from './response.js';
import { joinSections, sectionsOf, type Section } from './sections.js';

interface Part {
  section: Section;
  compiled?: CompiledSection;
  path: Profile;
  outlook: Outlook;
  steps: number;
}

const FIRST_STEPS = 3000;
const sizeOf = ({ removed, added, fixed }: Section): number => removed.length + added.length + fixed.length;

export function searchTurner(
  scoring: TurnerScoring,
  limits: SearchLimits,
  report?: (finding: Finding) => void,
): Finding {
  const clock = new Clock(limits, () => report?.(finding(null)));
  const sections = sectionsOf(scoring.start, scoring.target).sort((a, b) => sizeOf(a) - sizeOf(b));
  const book = new PathBook(sections);
  const plain = book.plainPaths(scoring, sections);
  let parts: Part[] = sections.map((section, k) => {
    const change = plain[k]!.reduce((sum, block) => sum + block.change, 0);
    return {
      section,
      path: plain[k]!,
      steps: 0,
      outlook: { profile: profileThrough([0, -1e8, change]), complete: false, paths: [] },
    };
  });
  let best = merge(plain);
  let barrier = heightOf(best);
  let lowerBound = Math.max(
    0,
    best.reduce((sum, block) => sum + block.change, 0),
  );
  const finding = (stopped: StopReason | null): Finding => {
    const profile = best;
    return { moves: () => book.movesOf(profile), barrier, lowerBound, algorithm: 'helix-search', stopped };
  };
  const changed = (): void => {
    report?.(finding(null));
    const { budget } = limits;
    if (lowerBound >= barrier || (budget !== undefined && (barrier <= budget || lowerBound > budget)))
      throw new Stop('budget');
  };
  const offer = (): void => {
    const merged = merge(parts.map((part) => part.path));
    if (heightOf(merged) >= barrier) return;
    [best, barrier] = [merged, heightOf(merged)];
    changed();
  };
  const prove = (bound: number): void => {
    if (bound <= lowerBound) return;
    lowerBound = bound;
    changed();
  };
  const compiled = (part: Part): CompiledSection =>
    (part.compiled ??= new CompiledSection(part.section, scoring.energies, clock));
  const contestOf = (part: Part, background: Profile, floor: number, onFound?: () => void): Contest => ({
    floor,
    ceiling: jointHeight(part.path, background),
    found(path) {
      part.path = book.profileOf(compiled(part).replay(path));
      this.ceiling = jointHeight(part.path, background);
      onFound?.();
    },
  });
  const survey = (part: Part): void => {
    part.steps = Math.max(FIRST_STEPS, 8 * part.steps);
    part.outlook = outlookOf(compiled(part), part.steps, clock);
  };
  const settled = (part: Part): boolean => dominates(part.path, part.outlook.profile);
  const mirror = (profile: Profile): Profile => {
    const levels: number[] = [];
    let level = 0;
    for (const { height, change } of profile) {
      levels.push(-level - height, -level - change);
      level += change;
    }
    return profileThrough(levels.slice(0, -1));
  };

  try {
    changed();
    if (parts.some(({ section }) => sizeOf(section) > MAX_SECTION_PAIRS)) throw new Stop('memory');
    let core = parts.at(-1)!;
    for (const part of parts.slice(0, -1)) {
      survey(part);
      const background = mirror(part.outlook.profile);
      const contest = contestOf(part, background, part.outlook.profile[0]!.height);
      for (const path of part.outlook.paths)
        if (jointHeight(book.profileOf(compiled(part).replay(path)), background) < contest.ceiling)
          contest.found(path);
      respond(compiled(part), background, contest, FIRST_STEPS, clock);
    }
    offer();
    for (;;) {
      const rest = parts.filter((part) => part !== core);
      const background = merge(rest.map((part) => part.outlook.profile));
      const contest = contestOf(core, background, lowerBound, offer);
      contest.proved = () => prove(contest.floor);
      respond(compiled(core), background, contest, Infinity, clock);
      offer();
      const pending = rest.filter((part) => !settled(part)).reverse();
      let offender: Part | undefined;
      while (!offender && pending.length > 0) {
        const part = pending.shift()!;
        const others = merge(
          parts.filter((p) => p !== part).map((p) => (pending.includes(p) ? p.outlook.profile : p.path)),
        );
        const own = contestOf(part, others, lowerBound, offer);
        respond(compiled(part), others, own, part.outlook.complete ? Infinity : 4 * part.steps, clock);
        if (own.ceiling > lowerBound) offender = part;
      }
      offer();
      const real = merge(rest.map((part) => part.path));
      improve(compiled(core), real, contestOf(core, real, lowerBound, offer), 20);
      if (!offender!.outlook.complete) survey(offender!);
      else {
        const joined: Part = {
          ...core,
          section: joinSections([core.section, offender!.section]),
          compiled: undefined,
          path: merge([core.path, offender!.path]),
        };
        parts = [...rest.filter((part) => part !== offender), (core = joined)];
      }
    }
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    return finding(error.reason);
  }
}
