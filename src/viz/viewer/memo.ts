/** Remembers the last result, and works again only when an argument is another value or object. */
export function memo<Arguments extends unknown[], Result>(
  work: (...args: Arguments) => Result,
): (...args: Arguments) => Result {
  let last: { args: Arguments; result: Result } | undefined;
  return (...args) => {
    if (!last || last.args.some((value, i) => !Object.is(value, args[i])))
      last = { args, result: work(...args) };
    return last.result;
  };
}
