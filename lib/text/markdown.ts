import { printable } from './printable';

/** A site's text goes only into code spans, where no markup or link can act. */
export function code(text: string): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce(
    (length, run) => Math.max(length, run.length),
    0,
  );
  const [fence, pad] = ['`'.repeat(longestRun + 1), longestRun > 0 ? ' ' : ''];
  return fence + pad + printable(text) + pad + fence;
}

/** Our own sentences, which mention the likes of `*` and `<head>`. */
export const prose = (text: string) => printable(text).replace(/[\\*_<>[\]`]/g, '\\$&');

export function section(title: string, items: (string | false | undefined)[]): string[] {
  const lines = items.filter(Boolean).map((item) => `- ${item}`);
  return lines.length > 0 ? [`## ${title}\n\n${lines.join('\n')}`] : [];
}
