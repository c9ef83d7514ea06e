// Bundles our own modules into a few flat files: loading them one by one would dominate a short run.
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const entries = {
  index: 'src/index.ts',
  node: 'src/node.ts',
  cli: 'src/cli/main.ts',
  worker: 'src/batch/worker.ts',
};

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: entries,
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
});
chmodSync('dist/cli.js', 0o755);
