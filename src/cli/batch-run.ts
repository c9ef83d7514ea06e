import { solveInOrder } from '../batch/in-order.js';
import { rowsOf, type Row } from '../batch/jobs.js';
import { matrixWriter } from '../batch/matrix.js';
import { headerText, type Outcome, type Tally } from '../batch/row-text.js';
import { printable } from '../formats/result-text.js';
import type { ResultRow } from '../formats/table-writer.js';
import { openDestination, type Destination } from './batch-output.js';
import { planFrom, type Plan } from './batch-plan.js';
import { startProgress } from './batch-progress.js';

/** Failures beyond these are only counted; each row says its own cause. */
const SHOWN_FAILURES = 5;
const EXIT_STATUS = { SIGINT: 130, SIGTERM: 143 };

export async function runBatch(argv: Record<string, unknown>): Promise<void> {
  const plan = await planFrom(argv);
  const rows = rowsOf(plan.files, plan.reading);
  // Input that cannot be read at all is found before any output is touched.
  const first = await rows.next();
  const destination = await openDestination(plan);
  const stop = new AbortController();
  for (const [name, status] of Object.entries(EXIT_STATUS)) process.once(name, () => stop.abort(status));

  const pending = skipping(destination.remains?.rows ?? 0, first.value ?? [], rows);
  const { tally, notes } = await writeRows(plan, pending, destination, stop.signal);
  const stopped = stop.signal.aborted;
  destination.close(!stopped);

  const { exact, bounded, failed } = tally;
  const total = exact + bounded + failed;
  const earlier = destination.remains?.rows ? ` (${destination.remains.rows} from an earlier run)` : '';
  notes.push(
    `${total} ${total === 1 ? 'row' : 'rows'}${earlier}: ${exact} exact, ${bounded} bounded, ${failed} failed`,
  );
  if (stopped)
    notes.push(`stopped early${destination.resumable ? '; add --resume to the same command to go on' : ''}`);
  process.stderr.write(notes.map((note) => `rnabarrier: ${printable(note)}\n`).join(''));
  // An open standard input would keep the process alive.
  if (stopped) process.exit(stop.signal.reason as number);
  if (failed > 0) process.exitCode = 1;
}

async function* skipping(count: number, first: Row[], rest: AsyncIterable<Row[]>): AsyncGenerator<Row[]> {
  const unwritten = (rows: Row[]): Row[] => {
    const skipped = Math.min(count, rows.length);
    count -= skipped;
    return rows.slice(skipped);
  };
  yield unwritten(first);
  for await (const rows of rest) yield unwritten(rows);
}

async function writeRows(
  plan: Plan,
  rows: AsyncGenerator<Row[]>,
  destination: Destination,
  signal: AbortSignal,
): Promise<{ tally: Tally; notes: string[] }> {
  const { solving, style, workers, matrix, figures } = plan;
  const tally = { exact: 0, bounded: 0, failed: 0, ...destination.remains?.tally };
  const notes: string[] = [];
  const warned = { rows: 0, first: '' };
  const addToMatrix = matrixWriter(style.format);
  const textOf = ({ pair, outcome }: Row & { outcome: Outcome }): string =>
    matrix ? addToMatrix(pair, JSON.parse(outcome.text) as ResultRow) : outcome.text;
  const work = {
    options: solving,
    style: matrix ? ({ format: 'jsonl' } as const) : style,
    workers,
    withResults: !!figures,
  };

  if (!matrix && !destination.remains?.bytes) await destination.write(headerText(style));
  const progress = await startProgress(plan, destination.remains?.rows ?? 0);
  const sharesScreen = plan.output === undefined && process.stdout.isTTY;
  try {
    for await (const done of solveInOrder(rows, work, signal)) {
      for (const { job, outcome } of done) {
        tally[outcome.verdict]++;
        // A matrix has no place for a cause.
        if (outcome.error && (matrix || notes.length < SHOWN_FAILURES))
          notes.push(`${job.id} failed: ${outcome.error}`);
        if (outcome.warning && warned.rows++ === 0) warned.first = `${job.id}: ${outcome.warning}`;
      }
      const write = (): Promise<void> | void => destination.write(done.map(textOf).join(''));
      await (sharesScreen ? progress.around(write) : write());
      progress.update(tally.exact + tally.bounded + tally.failed);
    }
  } finally {
    progress.stop();
  }
  if (warned.rows > 0)
    notes.push(`warning: rows with warnings: ${warned.rows}; the first is ${warned.first}`);
  return { tally, notes };
}
