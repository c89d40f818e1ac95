/** Starts `load` at the first call, and gives every call the same result. */
export function once<T>(load: () => T): () => T {
  let loaded: { value: T } | undefined;
  return () => {
    loaded ??= { value: load() };
    return loaded.value;
  };
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

let lastTurn = Date.now();

/** Lets the event loop turn now and then, so that Ctrl-C is heard during long synchronous work. */
export async function yieldToEventLoop(): Promise<void> {
  if (Date.now() - lastTurn < 50) return;
  await new Promise((resolve) => setImmediate(resolve));
  lastTurn = Date.now();
}

/** Like `Promise.all` over `map`, with few enough under way to bound the number of git processes. */
export async function mapFewAtOnce<T, R>(values: readonly T[], work: (value: T) => Promise<R>, most = 8): Promise<R[]> {
  const results: R[] = [];
  const queue = values.entries();
  const worker = async (): Promise<void> => {
    for (const [index, value] of queue) {
      results[index] = await work(value);
      await yieldToEventLoop();
    }
  };
  await Promise.all(Array.from({ length: most }, worker));
  return results;
}
