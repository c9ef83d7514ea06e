import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import type { BarrierResult } from '../../../src/barrier/types.js';
import { EXAMPLES } from '../examples.js';
import { all, legendCount, namedPairs, numberOf, pairNames, readSvg, textOf } from '../read-svg.js';

const CLI = fileURLToPath(new URL('../../../dist/cli.cjs', import.meta.url));
const TITLE = '</script><img src=x onerror=alert(1)> & co';

function assertShows(svg: Element, { path }: BarrierResult, step: number) {
  assert.equal(numberOf(svg.querySelector('.panel')!, 'data-step'), step);
  assert.deepEqual(namedPairs(svg), pairNames(path[step]!.structure));
  assert.equal(all(svg, '.move').length, step === 0 ? 0 : 1);
  for (const role of ['start', 'target', 'shared']) {
    assert.equal(legendCount(svg, role), all(svg, `.pair.${role}`).length);
  }
  const energy = path[step]!.energy.toFixed(2).replace('-', '−');
  assert.match(textOf(svg, '.caption'), new RegExp(`tep ${step}: ${energy}`));
}

/** Uses the viewer as the built command writes it. */
export async function checkViewer(page: Page, folder: string) {
  const surprises: string[] = [];
  page.on('pageerror', (error) => surprises.push(error.message));
  page.on('dialog', (dialog) => surprises.push(dialog.message()));
  page.on(
    'request',
    (request) => /\.html$|^(data|blob):/.test(request.url()) || surprises.push(request.url()),
  );
  const open = async (result: BarrierResult, ...flags: string[]) => {
    const [input, output] = [join(folder, 'result.json'), join(folder, 'viewer.html')];
    writeFileSync(input, JSON.stringify(result));
    execFileSync(process.execPath, [CLI, 'draw', input, '-o', output, '--title', TITLE, ...flags]);
    await page.goto(pathToFileURL(output).href);
  };
  const shown = async () =>
    readSvg(await page.locator('svg').evaluate((svg) => new XMLSerializer().serializeToString(svg)));
  const saved = async () => {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Save SVG' }).click(),
    ]);
    assert.match(download.suggestedFilename(), /\.svg$/);
    return readSvg(readFileSync(await download.path(), 'utf8'));
  };

  const result = EXAMPLES['not exact'];
  const last = result.path.length - 1;
  await open(result);
  for (let step = 0; step <= last; step++) {
    assertShows(await shown(), result, step);
    await page.keyboard.press('ArrowRight');
  }
  assertShows(await shown(), result, last);
  await page.keyboard.press('Home');
  await page.keyboard.press('ArrowLeft');
  assertShows(await shown(), result, 0);

  // With the focus on the slider, a key must still move one step, not two.
  const slider = page.getByRole('slider');
  await slider.click();
  const middle = Number(await slider.inputValue());
  assert.ok(middle > 1 && middle < last);
  await page.keyboard.press('ArrowLeft');
  assertShows(await shown(), result, middle - 1);

  await slider.fill(String(result.saddleStep));
  const view = await saved();
  assertShows(view, result, result.saddleStep);
  assert.equal(textOf(view, '.title'), TITLE);
  assert.equal(view.getAttribute('width'), '170mm');
  for (const axis of ['cx', 'cy']) {
    assert.equal(
      numberOf(view.querySelector('.cursor')!, axis),
      numberOf(view.querySelector('.saddle')!, axis),
    );
  }

  await page.keyboard.press('Home');
  await page.getByRole('button', { name: 'Play' }).click();
  await page.locator('.panel:not([data-step="0"])').waitFor();
  await page.getByRole('button', { name: 'Pause' }).click();
  const paused = Number(await slider.inputValue());
  await page.waitForTimeout(900);
  assertShows(await shown(), result, paused);
  await slider.fill(String(last - 2));
  await page.keyboard.press('Space');
  await page.locator(`.panel[data-step="${last}"]`).waitFor();
  await page.getByRole('button', { name: 'Play' }).waitFor();

  for (const other of [EXAMPLES.identical, EXAMPLES['1,500 nt']]) {
    await open(other);
    await page.keyboard.press('End');
    assertShows(await saved(), other, other.path.length - 1);
  }
  await open(result, '--kind', 'arcs');
  assert.deepEqual(namedPairs(await saved(), '.above .pair'), pairNames(result.from));
  assert.deepEqual(surprises, []);
}
