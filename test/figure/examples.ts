import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { conflictGraphOf } from '../../src/barrier/conflict-graph.js';
import { solve } from '../../src/barrier/solve.js';
import type { BarrierResult, Instance } from '../../src/barrier/types.js';
import { drawSvg } from '../../src/figure/draw.js';
import type { FigureKind, FigureOptions } from '../../src/figure/options.js';
import { formatDotBracket } from '../../src/structure/dot-bracket.js';

export function switchNamed(id: string): Instance {
  const file = new URL(`../../data/switches/${id}.dbn`, import.meta.url);
  const [, sequence, from, to] = readFileSync(file, 'utf8').split('\n');
  return { id, sequence, from: from!, to: to! };
}

/** Switches end to end, padded with unpaired bases to `length`. */
function chain(names: string[], length: number): Instance {
  const parts = names.map(switchNamed);
  const joined = (key: 'sequence' | 'from' | 'to', filler: string) =>
    parts
      .map((part) => part[key])
      .join('')
      .padEnd(length, filler);
  return {
    id: `${length} nt`,
    sequence: joined('sequence', 'A'),
    from: joined('from', '.'),
    to: joined('to', '.'),
  };
}

const stacking = (instance: Instance) => solve(instance, { model: 'stacking' });

/** The same path, as if the search had stopped before proving it best. */
export function asBound(result: BarrierResult, lowerBound: number): BarrierResult {
  return { ...result, exact: false, stopped: 'time', lowerBound };
}

export const EXAMPLES = {
  '20 nt': stacking({
    id: 'short',
    sequence: 'GGGGAAAACCCCAAAAGGGG',
    from: '((((....))))........',
    to: '........((((....))))',
  }),
  '115 nt': stacking(switchNamed('sv11')),
  '300 nt': stacking(chain(['add', 'dsra', 'dsra'], 300)),
  '1,500 nt': stacking(
    chain(
      ['add', 'sv11', 'dsra'].flatMap((name) => [name, name, name, name]),
      1500,
    ),
  ),
  pseudoknots: solve({
    from: '..((((((...[[[[[..))))))....]]]]]...((((....))))..',
    to: '......((((((....)))))).{{{{.........((((}}}}))))..',
  }),
  'two strands': solve(
    {
      sequence: 'GGGAGCUCAAAAGAGCUCCCAU&AUGGGAGCUCUUUUGAGC',
      from: '((((((((....))))))))..&......((((....))))',
      to: '....((((((((((((((((((&))))))))))))))))))',
    },
    { model: 'pair' },
  ),
  identical: stacking({ ...switchNamed('dsra'), to: switchNamed('dsra').from }),
  'not exact': asBound(stacking(switchNamed('dsra')), 4.5),
};

/** Any kind from a result alone. */
export function drawKind(result: BarrierResult, kind: FigureKind, options: FigureOptions = {}): string {
  return drawSvg(result, { kind, graph: kind === 'graph' ? conflictGraphOf(result) : undefined, ...options });
}

/** Solved pairs of short structures, with pseudoknots and sometimes two strands. */
export const randomResults = fc.integer({ min: 4, max: 24 }).chain((length) => {
  const bases = Array.from({ length }, (_, base) => base);
  const matching = fc.shuffledSubarray(bases);
  return fc
    .tuple(matching, matching, matching, fc.subarray(bases.slice(1), { maxLength: 1 }))
    .map(([shared, ...rest]) => {
      const breaks = rest.pop()!;
      const [from, to] = rest.map((own) => {
        const partners = new Int32Array(length).fill(-1);
        for (const list of [shared.slice(0, 4), own]) {
          for (let k = 0; k + 1 < list.length; k += 2) {
            const [i, j] = [list[k]!, list[k + 1]!];
            if (partners[i]! < 0 && partners[j]! < 0) [partners[i], partners[j]] = [j, i];
          }
        }
        return formatDotBracket({ partners, breaks });
      });
      return solve({ from: from!, to: to! });
    });
});
