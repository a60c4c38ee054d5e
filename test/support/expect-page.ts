import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from 'vitest';
import { textOf } from './page';

const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js');
/** The themes differ only in their colours, so one of them needs only the rules about those. */
const THEMES = { dark: { runOnly: ['color-contrast', 'link-in-text-block'] }, light: {} };

export const expectText = (page, selector, text) =>
  expect.poll(() => textOf(page, selector)).toContain(text);

export async function expectAccessible(page) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(readFileSync(AXE, 'utf8'));
  for (const [value, rules] of Object.entries(THEMES)) {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
    const violations = await page.evaluate(
      async (options) =>
        (await window.axe.run(options)).violations.map(
          ({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`,
        ),
      // Describing each element that passes would take longer than the rules.
      { ...rules, resultTypes: ['violations'] },
    );
    expect(violations, `${value} theme`).toEqual([]);
  }
}
