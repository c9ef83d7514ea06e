// The real worker, but for rows whose id tells it to die or hang.
import solveTask from '../../dist/worker.js';

export default function faultyTask(task) {
  if (task.jobs.some(({ id }) => id === 'exit')) process.exit(3);
  while (task.jobs.some(({ id }) => id === 'hang'));
  return solveTask(task);
}
