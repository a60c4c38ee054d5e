/** A million rows are taller than browsers can scroll, and pages work with a keyboard and a screen reader. */
const PAGE_SIZE = 100;

/** `wanted` may lie past the end of a list that has shrunk. */
export function pageOf(total: number, wanted: number) {
  const last = Math.max(0, Math.ceil(total / PAGE_SIZE) - 1);
  const page = Math.min(wanted, last);
  return { page, last, start: page * PAGE_SIZE, end: Math.min(total, (page + 1) * PAGE_SIZE) };
}
