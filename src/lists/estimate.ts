/** "2h", "~1.5 days", "30-45 min" */
const AMOUNT = String.raw`~? ?(\d{1,4}(?:\.\d{1,2})?)(?: ?[-–] ?(\d{1,4}(?:\.\d{1,2})?))? ?(m|mins?|minutes?|h|hrs?|hours?|d|days?)`;
const LABEL = String.raw`\b(?:estimated?(?: time| effort| duration)?|est\.?|effort)[*_]{0,2}[: ][*_ ]{0,4}`;

// "(2h)", "[30 min]", "~1d", "Estimate: 1-2 hours". A bare "24 hours" is part of what the task is about.
const STATED = new RegExp(String.raw`${LABEL}${AMOUNT}\b|[([]${AMOUNT}[)\]]|(?<=^|\s)(?=~)${AMOUNT}$`, "i");
const SIZE = /^[*_]{0,2}(?:size|effort)[*_]{0,2}:[*_ ]{0,4}(XS|S|M|L|XL)\b/i;

/** A quick test that most texts fail. */
const HAS_DURATION = /\d ?(?:m(?:in\w*)?|h(?:ou)?r?s?|d(?:ays?)?)\b/i;
const MINUTES_PER_UNIT: Record<string, number> = { m: 1, h: 60, d: 480 };
const MINUTES_PER_SIZE: Record<string, number> = { XS: 15, S: 60, M: 180, L: 480, XL: 960 };

/** The minutes that a text says its task will take. A range counts as its upper end. */
export function estimateIn(text: string): number | undefined {
  const parts = HAS_DURATION.test(text) ? STATED.exec(text)?.slice(1).filter(Boolean) : undefined;
  if (!parts) return MINUTES_PER_SIZE[SIZE.exec(text)?.[1]?.toUpperCase() ?? ""];
  const [amount, unit] = parts.slice(-2) as [string, string];
  return Math.round(Number(amount) * (MINUTES_PER_UNIT[unit.charAt(0).toLowerCase()] as number));
}
