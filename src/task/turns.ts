/** Makes a function that runs actions one at a time, in the order given. One that fails does not stop the next. */
export function takingTurns(): <T>(action: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (action) => {
    const result = last.then(action, action);
    last = result;
    return result;
  };
}
