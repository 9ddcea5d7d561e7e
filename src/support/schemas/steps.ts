/**
 * Work that waits only where a schema is asynchronous: it yields each promise, and is given its value. A handler's
 * `convert` is synchronous, so a promise for every schema would have each handler run twice.
 */
export type Steps<T> = Generator<Promise<unknown>, T, unknown>;

/** `await`, for `Steps`. */
export function* settled<T>(value: T | Promise<T>): Steps<T> {
  return value instanceof Promise ? ((yield value) as T) : value;
}

/** Does the work. The result is a promise only if it had to wait. */
export function finish<T>(steps: Steps<T>, next: IteratorResult<Promise<unknown>, T> = steps.next()): T | Promise<T> {
  if (next.done) return next.value;
  return next.value.then(
    (value) => finish(steps, steps.next(value)),
    (error) => finish(steps, steps.throw(error)),
  );
}

/** Applies a function to a value, at once unless that is a promise. */
export const whenSettled = <T, R>(value: T | Promise<T>, use: (value: T) => R): R | Promise<R> =>
  value instanceof Promise ? value.then(use) : use(value);
