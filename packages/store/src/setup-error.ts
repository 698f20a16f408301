/** The database cannot be used as it is set up. The message says what to do; a stack would not help. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
}
