import type { ColumnNames, InputFormat } from './record.js';

export function detectFormat(lines: string[], columns?: ColumnNames): InputFormat | null {
  void [lines, columns];
  return null;
}
