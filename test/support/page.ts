import { until } from './until';

export const textOf = (page, selector = 'body') =>
  page.evaluate(
    (query) =>
      [...document.querySelectorAll(query)]
        .map((element) => element.innerText)
        .join('\n')
        .replace(/\s+/g, ' ')
        .trim(),
    selector,
  );

/** Clicks, with the mouse, the control whose label starts with `label`. */
export async function press(page, label, within = 'body') {
  await until(async () => {
    const handle = await page.evaluateHandle(
      (start, scope) =>
        [...document.querySelectorAll(`${scope} :is(button, summary, a, label)`)].find(
          (element) =>
            element.checkVisibility() &&
            !element.disabled &&
            (element.ariaLabel ?? element.innerText).trim().startsWith(start),
        ),
      label,
      within,
    );
    if (!handle.asElement()) throw new Error(`No control is labelled "${label}".`);
    await handle.evaluate((element) => element.scrollIntoView({ block: 'center' }));
    await handle.click();
    return true;
  });
}

export async function fill(page, selector, text) {
  const field = await until(() => page.$(selector));
  await field.evaluate((element) => {
    element.focus();
    element.select();
  });
  await page.keyboard.press('Backspace');
  await page.keyboard.type(text);
}
