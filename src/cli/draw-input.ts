import { conflictGraph, conflictGraphOf } from '../barrier/conflict-graph.js';
import { solve } from '../barrier/solve.js';
import type { BarrierResult, BarrierSummary, ConflictGraph } from '../barrier/types.js';
import { moleculeOf } from '../figure/molecule.js';
import type { FigureOptions } from '../figure/options.js';
import type { FigureSubject } from '../figure/subject.js';
import { parseJson } from '../formats/json.js';
import { displayName, readText } from '../formats/read-file.js';
import { parseResults, type SavedResult } from '../formats/result-json.js';
import { InputError } from '../structure/errors.js';
import { filesFrom, inputOptions, readInstance, readOptionsFrom } from './input-options.js';
import { interruptible } from './interruptible.js';
import { modelOptions, searchOptions, solveOptionsFrom } from './model-options.js';
import { warn } from './output.js';
import { UsageError } from './usage-error.js';

type Arguments = Record<string, unknown>;

export interface Drawable {
  subject: FigureSubject;
  graph?: ConflictGraph;
}

interface Source {
  file: string;
  text: string;
  holds: 'structures' | 'results' | 'graph' | 'order';
}

/** Reads what is to be drawn, and solves it only if the figure needs a path that the input lacks. */
export async function subjectFrom(argv: Arguments, options: FigureOptions): Promise<Drawable> {
  const sources = await sourcesFrom(argv);
  const all = (...kinds: Source['holds'][]): boolean => sources.every(({ holds }) => kinds.includes(holds));
  if (all('structures')) return fromStructures(argv, options);
  if (all('results')) return fromResults(argv, sources, options);
  const found = sources.map(({ file, holds }) => `${file} (${holds})`).join(', ');
  throw new UsageError(`draw takes structures, or saved results; not ${found}`);
}

async function sourcesFrom(argv: Arguments): Promise<Source[]> {
  const named = [argv.files ?? []].flat().length > 0;
  if (argv['input-format'] !== undefined || (!named && (argv.from ?? argv.to) !== undefined)) return [];
  const sources: Source[] = [];
  for (const name of filesFrom(argv)) {
    const [file, text] = [displayName(name), await readText(name, readOptionsFrom(argv))];
    sources.push({ file, text, holds: contentOf(text, file) });
  }
  return sources;
}

/** JSON is told by the keys of its first object; JSON Lines with other keys are structures. */
function contentOf(text: string, file: string): Source['holds'] {
  if (!/^\s*(\[\s*)?\{\s*"/.test(text)) return 'structures';
  let value: unknown;
  try {
    value = JSON.parse(/\S.*/.exec(text)![0]);
  } catch {
    value = parseJson(text, file);
  }
  const first = [value].flat()[0] as Record<string, unknown>;
  if ('bought' in first || 'sold' in first) return 'graph';
  if (Array.isArray(first.order) && 'budget' in first) return 'order';
  return 'formatVersion' in first || first.status === 'error' ? 'results' : 'structures';
}

function refuseFlags(argv: Arguments, flags: object, allowed: string[], input: string): void {
  const flag = Object.keys(flags).find((name) => argv[name] !== undefined && !allowed.includes(name));
  if (flag) throw new UsageError(`--${flag} does not apply to ${input}`);
}

async function fromStructures(argv: Arguments, options: FigureOptions): Promise<Drawable> {
  const settings = await solveOptionsFrom(argv);
  const instance = await readInstance(argv);
  // A bad region is refused now, not after the search.
  moleculeOf(instance, options);
  const needsPath = options.kind === 'arcs' ? options.numbers : options.kind !== 'graph';
  if (!needsPath && !settings.repair) {
    if (options.kind === 'arcs') return { subject: instance };
    const turner = settings.model === 'turner';
    const graph = conflictGraph(instance, turner ? { ...settings, model: 'stacking' } : settings);
    return { subject: turner ? { ...instance, model: 'turner' } : instance, graph };
  }
  const result = interruptible<BarrierResult>((report) =>
    solve(instance, {
      ...settings,
      timeLimit: needsPath ? settings.timeLimit : 0,
      onProgress: (now) =>
        report(
          `barrier between ${now.lowerBound} and ${now.barrier}; Ctrl-C draws the best path`,
          now.result,
        ),
    }),
  );
  result.warnings.forEach(warn);
  if (needsPath && !result.exact) {
    warn(
      `the barrier is not exact: it lies between ${result.lowerBound} and ${result.barrier}, as the figure says`,
    );
  }
  return oneResult(result, options);
}

function oneResult(result: BarrierSummary, { kind }: FigureOptions): Drawable {
  return { subject: result, graph: kind === 'graph' ? conflictGraphOf(result) : undefined };
}

function fromResults(argv: Arguments, sources: Source[], options: FigureOptions): Drawable {
  const flags = { ...inputOptions, ...modelOptions, ...searchOptions };
  refuseFlags(argv, flags, ['record', 'encoding'], 'a saved result, which is drawn as it is');
  const rows = chosenRows(
    sources.flatMap(({ text, file }) => parseResults(text, file)),
    argv.record as string | undefined,
  );
  const results = rows.filter((row) => row.status !== 'error');
  for (const row of rows) {
    if (row.status !== 'error') continue;
    if (results.length === 0)
      throw new InputError(`there is nothing to draw: ${row.id} failed: ${row.error}`);
    warn(`${row.id} is left out, as it failed: ${row.error}`);
  }
  if (results.length === 1) return oneResult(results[0]!, options);
  if ((options.kind ?? 'profile') !== 'profile') {
    throw new UsageError(
      `kind ${options.kind} draws one result, not ${results.length}; choose one with --record`,
    );
  }
  return { subject: results as BarrierResult[] };
}

/** `choice` is an id, or a list of ids and row numbers. */
function chosenRows(rows: SavedResult[], choice: string | undefined): SavedResult[] {
  if (choice === undefined) return rows;
  const names = rows.some(({ id }) => id === choice) ? [choice] : choice.split(',');
  return names.flatMap((name) => {
    const named = rows.filter(({ id }) => id === name);
    const numbered = /^\d+$/.test(name) ? rows[Number(name) - 1] : undefined;
    if (named.length > 0) return named;
    if (numbered) return [numbered];
    const ids =
      rows
        .slice(0, 5)
        .map(({ id }) => id)
        .join(', ') + (rows.length > 5 ? ', …' : '');
    throw new InputError(`no result is named or numbered '${name}'; there are ${rows.length}: ${ids}`);
  });
}
