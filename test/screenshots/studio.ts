import { startDemo } from '../../demo/demo';
import { Extension } from '../support/extension';

/** The extension on a sharp screen, and the demo's sites under names, as a picture should show them. */
export async function startStudio() {
  const demo = await startDemo();
  const rules = Object.entries({ hats: demo.shop, ...demo.states }).map(([name, site]) => {
    const rule = `MAP ${name}.example ${new URL(site.origin).host}`;
    site.origin = `http://${name}.example`;
    return rule;
  });
  const extension = await Extension.start('chromium', {
    args: [
      '--force-device-scale-factor=2',
      '--screen-info={3200x2400}',
      `--host-resolver-rules=${rules.join(', ')}, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`,
    ],
  });
  return { demo, extension };
}
