/** A service could not be had or started. The message says what to do; a stack would not help. */
export class ServiceError extends Error {
  override readonly name = 'ServiceError';
}
