import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { press } from './page';
import { until } from './until';

export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'robots-lens-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export function tempFile(name, content) {
  const path = join(tempFolder(), name);
  writeFileSync(path, content);
  return path;
}

export async function upload(page, name, content, within = 'body') {
  const input = await until(() => page.$(`${within} input[type=file]`));
  await input.uploadFile(tempFile(name, content));
}

/** Presses a button and gives the file that it downloads. */
export async function downloadFrom(page, label, within) {
  const downloadPath = tempFolder();
  const browser = page.browser();
  const session =
    browser.protocol === 'cdp' ? await browser.target().createCDPSession() : undefined;
  await (session?.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath }) ??
    browser.connection.send('browser.setDownloadBehavior', {
      downloadBehavior: { type: 'allowed', destinationFolder: downloadPath },
    }));
  await press(page, label, within);
  // Firefox first makes an empty file under a random name, and then one beside the part that it has.
  const name = await until(() => {
    const [only, ...others] = readdirSync(downloadPath);
    const isFinal = others.length === 0 && /^[^.].*\.(csv|json|txt|html|md)$/.test(only);
    return isFinal && statSync(join(downloadPath, only)).size > 0 && only;
  });
  await session?.detach();
  return { name, text: readFileSync(join(downloadPath, name), 'utf8') };
}
