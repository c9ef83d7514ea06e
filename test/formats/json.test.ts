import fc from 'fast-check';
import { expect, it } from 'vitest';
import { graphDot } from '../../src/formats/graph-dot.js';
import { parseJson } from '../../src/formats/json.js';
import { parseResults, resultJson } from '../../src/formats/result-json.js';
import { InputError, solve } from '../../src/index.js';

it('accepts what JSON.parse accepts, and refuses the rest with an InputError', () => {
  const property = fc.property(
    fc.json(),
    fc.nat(),
    fc.constantFrom('', '', ',', '"', '}', ']', ':', '\\', '0', '\t'),
    (json, at, noise) => {
      const cut = at % json.length;
      for (const text of [json, json.slice(0, cut) + noise + json.slice(cut + (at % 2))]) {
        let expected;
        try {
          expected = JSON.parse(text);
        } catch {
          expect(() => parseJson(text)).toThrow(InputError);
          continue;
        }
        expect(parseJson(text)).toEqual(expected);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it.each([
  ['{\n "a": NaN}', "g.json: line 2, column 7: not valid JSON: expected a value, found 'NaN'"],
  ['{"a": 1,\n"a": 2}', 'line 2, column 1: the key "a" is given twice'],
  ['[1,]', 'column 4'],
  ['['.repeat(200_000), 'found the end of the text'],
  [' \n', 'the file is empty'],
])('names the place of fault %#', (text, message) =>
  expect(() => parseJson(text, 'g.json')).toThrow(message),
);

it('reads back what it writes, as lines or as an array', () => {
  const rows = [solve({ from: '(...).', to: '.(...)' }), { id: 'bad', status: 'error', error: 'no' }];
  expect(parseResults(rows.flatMap((row) => [...resultJson(row)]).join(''))).toEqual(rows);
  expect(parseResults(JSON.stringify(rows, null, 1))).toEqual(rows);
  expect(() => parseResults(JSON.stringify({ ...rows[0], formatVersion: 2 }))).toThrow(
    'needs a newer rnabarrier',
  );
  expect(() => parseResults('{"bought": {}}', 'g.json')).toThrow('g.json: line 1: not a result');
});

it('keeps names as text in DOT', () => {
  const dot = [
    ...graphDot({ id: 'a"]; x\n', bought: { '\\N&lt;': 1 }, sold: { s: 2 }, needs: { s: ['\\N&lt;'] } }),
  ].join('');
  expect(dot).toContain('graph "a\\"]; x " {');
  expect(dot).toContain('"\\\\N&amp;lt;" -- "s";');
});
