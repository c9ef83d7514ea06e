import { cleanStructure, namesStructures } from './columns.js';
import { isBalanced, looksLikeStructure } from './line-kinds.js';
import type { ColumnNames } from './record.js';

/** A space stands for any run of white space. */
const DELIMITERS = ['\t', ',', ';', '|', ' '];

export interface TableShape {
  delimiter: string;
  /** Indices into the lines given. Anything above the header is a title. */
  header: number | null;
  firstRow: number;
}

/**
 * Finds the delimiter and the header in the first lines of a table, or null if they show no table yet.
 * A header counts only with a row under it, since a title such as `from start, to target` names columns too.
 */
export function tableShape(lines: string[], given?: ColumnNames): TableShape | null {
  for (const [index, line] of lines.entries()) {
    if (line.startsWith('>') || !/[\t,;| ]/.test(line.trim())) continue;
    for (const delimiter of DELIMITERS) {
      const cells = roughCells(line, delimiter);
      const structures = cells.map(cleanStructure).filter(isStructureCell);
      if (structures.length === 0 || cells.length < 2) continue;
      const filled = (k: number): string[] => roughCells(lines[k]!, delimiter);
      // Under spaces every sentence has cells, so there the header must be as wide as the row.
      const fits = (k: number): boolean =>
        filled(k).length > 1 && (delimiter !== ' ' || Math.abs(filled(k).length - cells.length) < 2);
      const above = lines
        .slice(0, index)
        .flatMap((text, k) => (/[^\s,;|"]/.test(text) && !text.startsWith('>') ? k : []));
      const header = above.findLast((k) => fits(k) && namesStructures(filled(k), given));
      if (header !== undefined && (delimiter !== ' ' || filled(header).length >= cells.length - 1)) {
        return { delimiter, header, firstRow: index };
      }
      const last = above.at(-1);
      const paired =
        structures.length > 1 &&
        structures[0]!.length === structures[1]!.length &&
        structures.every(isBalanced);
      if (
        last !== undefined &&
        delimiter !== ' ' &&
        filled(last).length === cells.length &&
        (paired || /\w/.test(line))
      ) {
        return { delimiter, header: last, firstRow: index };
      }
      const bare = above.every((k) => lines[k]!.startsWith('#') || /^sep=/.test(lines[k]!));
      const spacedPair =
        delimiter === ' ' &&
        cells.length === structures.length &&
        (cells.length > 2 || cells[0]!.length === 10);
      if (paired && bare && !spacedPair && !lines.slice(0, index).some((text) => text.startsWith('>'))) {
        return { delimiter, header: null, firstRow: index };
      }
    }
  }
  return null;
}

export function isStructureCell(cell: string): boolean {
  return cell.length > 1 && /[.(]/.test(cell) && !/\d/.test(cell) && looksLikeStructure(cell);
}

/** Near enough to choose a delimiter by, without loading the CSV parser. */
export function roughCells(line: string, delimiter: string): string[] {
  const masked = line.replace(/"[^"]*"/g, (cell) => cell.replaceAll(delimiter, '_'));
  const cells = delimiter === ' ' ? masked.trim().split(/\s+/) : masked.split(delimiter);
  return cells.map((cell) => cell.replaceAll('"', '').trim());
}

/** For a text that is known to be a table but shows no structure: its first line that has cells. */
export function fallbackShape(lines: string[], given?: ColumnNames): TableShape {
  for (const test of [(cells: string[]) => namesStructures(cells, given), () => true]) {
    for (const [header, line] of lines.entries()) {
      const delimiter = DELIMITERS.slice(0, -1).find((d) => line.includes(d) && test(roughCells(line, d)));
      if (delimiter) return { delimiter, header, firstRow: header + 1 };
    }
  }
  return { delimiter: ',', header: lines.findIndex((line) => /\S/.test(line)), firstRow: 1 };
}
