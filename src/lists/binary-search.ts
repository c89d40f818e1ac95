/** The position of the first value that does not come before the wanted one, or the length if all do. */
export function binarySearch<T>(sorted: readonly T[], comesBefore: (value: T) => boolean): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (comesBefore(sorted[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}
