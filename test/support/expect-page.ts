import axe from 'axe-core';
import { expect } from 'vitest';
import { textOf } from './page';

export const expectText = (page, selector, text) =>
  expect.poll(() => textOf(page, selector)).toContain(text);

export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  for (const value of ['dark', 'light']) {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
    const violations = await page.evaluate(async () =>
      (await window.axe.run()).violations.map(
        ({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`,
      ),
    );
    expect(violations, `${value} theme`).toEqual([]);
  }
}
