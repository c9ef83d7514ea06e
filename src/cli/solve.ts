import type { CommandModule } from 'yargs';
import type { BarrierResult } from '../barrier/types.js';
import { resultJson } from '../formats/result-json.js';
import { resultText } from '../formats/result-text.js';
import { inputOptions, readInstance } from './input-options.js';
import { interruptible } from './interruptible.js';
import { modelOptions, searchOptions, solveOptionsFrom } from './model-options.js';
import { print, warn } from './output.js';

export const solveCommand: CommandModule = {
  command: 'solve [files..]',
  describe: 'Find the direct path with the lowest barrier between two structures',
  builder: (yargs) =>
    yargs
      .positional('files', {
        type: 'string',
        describe: 'One file with both structures, or two; - is standard input',
      })
      .options({ ...inputOptions, ...modelOptions, ...searchOptions })
      .option('format', { choices: ['text', 'json', 'tsv'], default: 'text', describe: 'Output format' })
      .example('$0 solve switch.dbn', '')
      .example('$0 solve --from "((...)).." --to "..((...))"', ''),
  async handler(argv) {
    const options = await solveOptionsFrom(argv);
    const instance = await readInstance(argv);
    const { solve } = await import('../barrier/solve.js');
    const result = interruptible<BarrierResult>((report) =>
      solve(instance, {
        ...options,
        onProgress: ({ lowerBound, barrier, seconds, result: best }) =>
          report(
            `barrier between ${lowerBound} and ${barrier} after ${seconds.toFixed(1)} s; Ctrl-C prints the best path`,
            best,
          ),
      }),
    );
    result.warnings.forEach(warn);
    if (argv.format === 'tsv') {
      const { resultTable } = await import('../formats/table-writer.js');
      await print(resultTable([result], 'tsv'));
    } else await print(argv.format === 'json' ? resultJson(result) : resultText(result));
  },
};
