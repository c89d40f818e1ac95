/** Each is listed in docs/limits.md. */
export const LIMITS = {
  fileBytes: 10 * 1024 * 1024,
  /** With these three, the largest tracker is still scanned on a heap of 1 GB. */
  trackerBytes: 50 * 1024 * 1024,
  tasksPerTracker: 100_000,
  valuesPerJsonFile: 3_000_000,
  badRecordsPerFile: 100,
  lineLength: 100_000,
  headingLength: 1_000,
  nesting: 100,
  folderDepth: 32,
  dependenciesPerFile: 500_000,
  settingsBytes: 1024 * 1024,
  manifestBytes: 1024 * 1024,
  inventoryFiles: 200_000,
} as const;
