/**
 * `format`: a malformed graph. `limit`: past a stated limit. `class`: outside the class that the chosen
 * algorithm needs. `option`: a bad option.
 */
export type GraphErrorCode = 'format' | 'limit' | 'class' | 'option';

/** A graph, or an option, that cannot be used. The message names the place and the cause. */
export class GraphError extends Error {
  override readonly name = 'GraphError';

  constructor(
    message: string,
    readonly code: GraphErrorCode = 'format',
  ) {
    super(message);
  }
}
