// Measures how `batch` scales: time and peak memory from 10,000 to 100,000 rows, and one worker against two.
// Usage: npx tsx scripts/bench-batch.ts [ROWS]    (after a build; exits with 1 if a target is missed)
// The rows are the pairs of data/batch-100nt.csv over and over, under new ids. Nothing is cached between rows.
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROWS = Number(process.argv[2] ?? 100_000);
const CLI = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));
const DATASET = new URL('../data/batch-100nt.csv', import.meta.url);

/** Workers are threads, so the process's own peak covers them. */
const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))`;

const folder = mkdtempSync(join(tmpdir(), 'rnabarrier-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

function dataset(rows: number): string {
  const [header, ...pairs] = readFileSync(DATASET, 'utf8').trimEnd().split('\n');
  const file = join(folder, `${rows}.csv`);
  writeFileSync(file, `${header}\n`);
  for (let done = 0; done < rows; done += pairs.length) {
    const round = pairs.slice(0, rows - done).map((pair) => `${done / pairs.length}-${pair}\n`);
    appendFileSync(file, round.join(''));
  }
  return file;
}

function measure(rows: number, jobs: number): { seconds: number; megabytes: number } {
  const command = [CLI, 'batch', dataset(rows), '--model', 'turner', '--jobs', `${jobs}`];
  const output = ['-o', join(folder, 'out.tsv'), '--force'];
  const began = performance.now();
  const run = spawnSync(process.execPath, ['--import', REPORT_PEAK, ...command, ...output], {
    encoding: 'utf8',
  });
  const seconds = (performance.now() - began) / 1000;
  if (!run.stderr.includes(`${rows} rows: ${rows} exact`))
    throw new Error(`not every row is exact:\n${run.stderr}`);
  const megabytes = (Number(run.stdout) * 1024) / 1e6;
  const cells = [rows, jobs, seconds.toFixed(1), Math.round(rows / seconds), Math.round(megabytes)];
  console.log(`| ${cells.join(' | ')} |`);
  return { seconds, megabytes };
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}\n`);
console.log('| Rows | Workers | Seconds | Rows a second | Peak MB |\n|---|---|---|---|---|');
const small = measure(Math.round(ROWS / 10), 2);
measure(Math.round(ROWS * 0.3), 2);
const large = measure(ROWS, 2);
const alone = measure(ROWS, 1);

const targets: [string, number, '≤' | '≥', number][] = [
  ['Peak MB', large.megabytes, '≤', 400],
  ['Memory, for ten times the rows', large.megabytes / small.megabytes, '≤', 1.25],
  ['Time, for ten times the rows', large.seconds / small.seconds, '≤', 11],
  ['Speed on two workers against one', alone.seconds / large.seconds, '≥', 1.7],
];
console.log('\n| Measure | Value | Target | Met |\n|---|---|---|---|');
for (const [name, value, relation, target] of targets) {
  const met = relation === '≤' ? value <= target : value >= target;
  console.log(`| ${name} | ${value.toFixed(2)} | ${relation} ${target} | ${met ? 'yes' : 'no'} |`);
  if (!met) process.exitCode = 1;
}
