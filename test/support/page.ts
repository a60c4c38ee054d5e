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
    await handle.evaluate((element) => {
      element.scrollIntoView({ block: 'center' });
      element.wasPressed = false;
      element.addEventListener('click', () => Object.assign(element, { wasPressed: true }), {
        once: true,
      });
    });
    try {
      await handle.click();
      // A click that a layout shift made miss is tried again. Some controls vanish on mousedown.
      return await handle.evaluate((element) => element.wasPressed || !element.isConnected);
    } catch (error) {
      // A link in the popup closes it, sometimes before the click is acknowledged.
      if (page.isClosed() || /closed|detached Frame|destroyed/i.test(error.message)) return true;
      throw error;
    }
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

/** Opens a tab's popup, and one of its sections. */
export async function unfold(tab, title) {
  const popup = await tab.popup();
  await press(popup, title, '.fold >');
  return popup;
}

export async function showMore(popup) {
  await popup.waitForSelector('footer .more');
  if (await popup.$('footer .more[aria-expanded=false]')) await press(popup, 'More', 'footer');
  return popup;
}

/** Presses one of the footer's further actions. */
export const pressMore = async (popup, label) => press(await showMore(popup), label, 'footer');

export const findingIds = (page, within = 'body') =>
  page.$$eval(`${within} [data-finding]`, (items) => items.map((item) => item.dataset.finding));
