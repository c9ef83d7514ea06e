import { InputError } from '../structure/errors.js';
import { detectFormat } from './detect.js';
import { dotBracketReader } from './dot-bracket-reader.js';
import type { CreateReader, InputFormat, LineReader, ParseOptions, StructureRecord } from './record.js';

const MAX_LINE_LENGTH = 64 * 2 ** 20;

/** How many lines may pass before the format is taken to be dot-bracket. */
const DETECTION_LINES = 200;

async function loadReader(format: InputFormat): Promise<CreateReader> {
  void format;
  return dotBracketReader;
}

/**
 * The records of a text in any supported format. A record that cannot be read holds its `error`; a text
 * that cannot be read at all throws an `InputError`.
 */
export async function parseRecords(text: string, options: ParseOptions = {}): Promise<StructureRecord[]> {
  const groups: StructureRecord[][] = [];
  for await (const records of recordsOf([text], options)) groups.push(records);
  return groups.flat();
}

/** As `parseRecords`, for text that comes in pieces: yields the records that each piece completes. */
export async function* recordsOf(
  pieces: AsyncIterable<string> | Iterable<string>,
  options: ParseOptions,
): AsyncGenerator<StructureRecord[]> {
  const ready: StructureRecord[] = [];
  let found = false;
  let reader: LineReader | undefined;
  let waiting: string[] = [];
  let number = 0;
  const emit = (record: StructureRecord): void => {
    found = true;
    ready.push(record);
  };
  for await (const { lines, last } of linesOf(pieces, options.file)) {
    waiting = waiting.concat(lines);
    if (!reader) {
      const head = waiting.filter((line) => /\S/.test(line)).slice(0, DETECTION_LINES);
      if (head.length === 0 && last) throw new InputError('the file is empty', { file: options.file });
      const format = options.format ?? detectFormat(head, options.columns);
      if (!format && !last && head.length < DETECTION_LINES) continue;
      reader = (await loadReader(format ?? 'dot-bracket'))(emit, options);
    }
    for (const line of waiting) reader.line(line.trim(), ++number, line);
    waiting = [];
    if (last) reader.end();
    if (ready.length > 0) yield ready.splice(0);
  }
  if (!found) throw new InputError('the file holds no structure', { file: options.file });
}

async function* linesOf(
  pieces: AsyncIterable<string> | Iterable<string>,
  file: string | undefined,
): AsyncGenerator<{ lines: string[]; last: boolean }> {
  let rest = '';
  let count = 0;
  for await (const piece of pieces) {
    // A final CR waits, since the next piece may start with its LF.
    const lines = /[\r\n]/.test(piece)
      ? withoutInvisibles(rest + piece).split(/\r*\n|\r(?!\r*$)/)
      : [rest + piece];
    rest = lines.pop()!;
    count += lines.length;
    if (rest.length > MAX_LINE_LENGTH) {
      const cause = `the line is longer than the limit of ${MAX_LINE_LENGTH / 2 ** 20} MB`;
      throw new InputError(cause, { file, line: count + 1 }, 'limit');
    }
    yield { lines, last: false };
  }
  yield { lines: [withoutInvisibles(rest).replace(/\r+$/, '')], last: true };
}

/** Drops byte-order marks (joined files have several), zero-width spaces and the DOS end-of-file mark. */
function withoutInvisibles(text: string): string {
  return text.replace(/[\ufeff\u200b]/g, '').replaceAll('\x1a', '');
}
