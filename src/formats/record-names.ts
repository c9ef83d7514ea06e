import { InputError } from '../structure/errors.js';
import type { NamedStructure, StructureRecord } from './record.js';

/** A structure with the record that it came from. */
export interface Entry extends NamedStructure {
  record: StructureRecord;
  /** Tells it from the structures of other records too. */
  id: string;
}

/** A record's title or, without one, its file's name with no folder or extension. */
export function recordName({ id, place }: StructureRecord): string {
  if (id !== null) return id;
  if (place.file === undefined || place.file === 'standard input') return 'input';
  return place.file.replace(/^.*[/\\]/, '').replace(/(?<=.)(\.[^.]*)?(\.gz)?$/, '');
}

export function entriesOf(record: StructureRecord): Entry[] {
  const title = recordName(record);
  return record.structures.map((structure, k) => ({
    ...structure,
    record,
    id: record.structures.length === 1 ? title : `${title}:${structure.name ?? k + 1}`,
  }));
}

/** Whether two spellings are one sequence, letter case, T for U and the strand-break sign aside. */
export function sameSequence(a: string, b: string): boolean {
  const plain = (text: string): string => text.toUpperCase().replaceAll('T', 'U').replaceAll('+', '&');
  return a === b || plain(a) === plain(b);
}

/** Throws the error of the first record that has one. */
export function checkRecords(records: StructureRecord[]): void {
  const error = records.find((record) => record.error)?.error;
  if (error instanceof InputError) throw error;
}
