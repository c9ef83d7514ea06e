import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { BarrierSummary } from '../../src/index.js';

const CLI = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url));
/** Workers are threads, so the process's own peak covers them. */
const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;

export interface Process {
  stdout: string;
  stderr: string;
  /** From start to exit. */
  seconds: number;
  megabytes: number;
}

export function timeNode(args: string[], input = ''): Process {
  const began = performance.now();
  const { stdout, stderr, status } = spawnSync(process.execPath, args, {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  });
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`node ${args.slice(-8).join(' ')} failed:\n${stderr}`);
  const peaks = [...stderr.matchAll(/^peak (\d+)$/gm)].map((match) => Number(match[1]) / 1024);
  return { stdout, stderr, seconds, megabytes: Math.max(...peaks) };
}

/** Runs the built command. */
export function timeCommand(args: string[], { input = '', memory = true } = {}): Process {
  return timeNode([...(memory ? ['--import', REPORT_PEAK] : []), CLI, ...args], input);
}

export type Row = BarrierSummary & { seconds: number };

/** One set under one model, on one worker. */
export function runOurs(file: string, model: string, timeLimit: string): Process & { rows: Row[] } {
  const run = timeCommand([
    'batch',
    file,
    '--model',
    model,
    '--time-limit',
    timeLimit,
    '--jobs',
    '1',
    '--format',
    'jsonl',
  ]);
  return {
    ...run,
    rows: run.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line) as Row),
  };
}

/** What a peer says of one instance. The barrier is null where it ran out of time. */
export interface PeerAnswer {
  barrier: number | null;
  seconds: number;
  megabytes: number;
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** Three significant digits. */
export const round = (value: number): number => Number(value.toPrecision(3));

export function markdownTable(title: string, rows: Record<string, string | number>[]): string {
  if (rows.length === 0) return '';
  const columns = Object.keys(rows[0]!);
  const lines = [
    columns,
    columns.map(() => '---'),
    ...rows.map((row) => columns.map((column) => row[column])),
  ];
  return `### ${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('')}\n`;
}
