export function total(lines: { cents: number; quantity: number }[]): number {
  return lines.reduce((sum, line) => sum + line.cents * line.quantity, 0);
}
