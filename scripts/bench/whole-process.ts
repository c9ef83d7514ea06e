import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseResults, verify, type BarrierResult } from '../../src/index.js';
import { markdownTable, median, round, timeCommand, timeNode } from './runs.js';

const data = (name: string): string => fileURLToPath(new URL(`../../data/${name}`, import.meta.url));
const MODELS = ['turner', 'pair'];
const REPEATS = 21;

/** A whole `solve` process on a switch, in turn with an empty Node process. */
export function startUp(): string {
  const cases = ['add', 'dsra', 'sv11'].flatMap((name) => MODELS.map((model) => ({ name, model })));
  const rows = cases.map(({ name, model }) => {
    const times = Array.from({ length: REPEATS }, () => [
      timeNode(['-e', '0']).seconds,
      timeCommand(['solve', data(`switches/${name}.dbn`), '--model', model], { memory: false }).seconds,
    ]);
    const [empty, ours] = [0, 1].map((k) => Math.round(1000 * median(times.map((pair) => pair[k]!))));
    return {
      Switch: name,
      Model: model,
      'Empty Node, ms': empty!,
      '`solve`, ms': ours!,
      'Extra, ms': ours! - empty!,
    };
  });
  return markdownTable('Start-up', rows);
}

/** The first rows of a set, joined end to end into one RNA. */
function joined(file: string, count: number): string {
  const rows = readFileSync(data(file), 'utf8')
    .split('\n')
    .slice(1, count + 1)
    .map((line) => line.split(','));
  return [1, 2, 3].map((column) => rows.map((row) => row[column]).join('')).join('\n');
}

/** Whole processes on long RNAs, with their paths written and then verified. */
export function longRnas(timeLimit: string): string {
  const instances = {
    '3,000 nt, two minima': joined('bench/minima-3000.csv', 1),
    '3,000 nt, unrelated folds': joined('bench/unrelated-3000.csv', 1),
    '30,000 nt, local differences': joined('batch-100nt.csv', 300),
  };
  const rows = Object.entries(instances).flatMap(([name, input]) =>
    MODELS.map((model) => {
      const run = timeCommand(['solve', '--model', model, '--time-limit', timeLimit, '--format', 'json'], {
        input,
      });
      const result = parseResults(run.stdout)[0] as BarrierResult;
      if (!verify(result).valid) throw new Error(`the path for ${name} is not valid`);
      const { path, lowerBound, barrier } = result;
      return {
        RNA: name,
        Model: model,
        Moves: path.length - 1,
        'Lower bound': lowerBound,
        Barrier: barrier,
        Seconds: round(run.seconds),
        'Peak MB': round(run.megabytes),
      };
    }),
  );
  return markdownTable('Long RNAs', rows);
}
