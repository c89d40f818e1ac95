/** "plans/archive/dates.md", "tracks/_archived/paging" */
export function liesInArchive(path: string): boolean {
  return /\/[._]{0,2}archive[ds]?_{0,2}\//i.test(path);
}
