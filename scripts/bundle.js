// Bundles our own modules into a few flat files: loading them one by one would dominate a short run.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const common = { bundle: true, external: Object.keys(dependencies), platform: 'node', target: 'node20' };

rmSync('dist', { recursive: true, force: true });
await build({
  ...common,
  entryPoints: { index: 'src/index.ts', node: 'src/node.ts', worker: 'src/batch/worker.ts' },
  outdir: 'dist',
  format: 'esm',
  splitting: true,
});
// One CommonJS file starts sooner than modules do, and still loads each package only when a command needs it.
// yargs is always needed, so it goes in, and its licences beside it.
const { metafile } = await build({
  ...common,
  metafile: true,
  entryPoints: { cli: 'src/cli/launch.ts', main: 'src/cli/main.ts' },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'moduleUrl' },
  banner: { js: `'use strict';const moduleUrl = require('node:url').pathToFileURL(__filename).href;` },
});
chmodSync('dist/cli.cjs', 0o755);
const bundled = new Set(
  Object.keys(metafile.inputs).flatMap((file) => /.*node_modules\/[^/]+/.exec(file) ?? []),
);
const notices = [...bundled].map((folder) => {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(`${folder}/${licence}`, 'utf8')}\n`;
});
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join('\n'));

// The bytecode is saved after a run, so that it holds the functions which a run needs.
const warmUp = `
  process.argv = ['node', 'rnabarrier', 'solve', 'data/switches/sv11.dbn'];
  const { script } = require('./dist/cli.cjs');
  process.on('exit', () => require('node:fs').writeFileSync('dist/main.cjs.cache', script.createCachedData()));`;
execFileSync(process.execPath, ['--input-type=commonjs', '-e', warmUp]);
