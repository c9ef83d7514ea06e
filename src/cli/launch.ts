#!/usr/bin/env node
// Runs the bundled command with the bytecode that the build saved, as compiling is much of a short run. Another
// version of Node rejects that bytecode and compiles as usual.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'main.cjs');
const cache = `${filename}.cache`;

export const script = new Script(
  `(function (require, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`,
  {
    filename,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  },
);
script.runInThisContext()(require, filename, __dirname);
