/** Sends one value at a time. Values that arrive meanwhile are merged, and sent next. */
export function latestOnly<T>(
  send: (value: T) => Promise<void>,
  onError: (error: unknown) => void,
  merge: (earlier: T, later: T) => T = (_, later) => later,
): (value: T) => void {
  let waiting: { value: T } | undefined;
  let busy = false;
  const drain = async (): Promise<void> => {
    busy = true;
    while (waiting) {
      const { value } = waiting;
      waiting = undefined;
      await send(value).catch(onError);
    }
    busy = false;
  };
  return (value) => {
    waiting = { value: waiting ? merge(waiting.value, value) : value };
    if (!busy) void drain();
  };
}
