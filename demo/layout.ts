const STYLE = `
  :root { color-scheme: light dark; font: 16px/1.55 system-ui, sans-serif }
  body { max-width: 44rem; margin: 3rem auto; padding: 0 1.5rem }
  h2 { margin-top: 2rem; font-size: 1.05rem }
  ul { padding: 0; list-style: none; columns: 2 18rem }
  li { padding: .2rem 0 }
  b { display: inline-block; width: 2.6rem; margin-right: .6rem; border-radius: 5px;
      background: #8883; font-size: .75rem; text-align: center }`;

export function demoPage(title: string, body: string, head = ''): string {
  return `<html lang="en"><head><title>${title}</title><link rel="icon" href="data:,"><style>${STYLE}</style>${head}</head>
    <body><h1>${title}</h1>${body}</body></html>`;
}

export type DemoLink = [badge: string, label: string, href: string];

export function linkList(heading: string, links: DemoLink[]): string {
  const items = links.map(
    ([badge, label, href]) => `<li><b>${badge}</b><a href="${href}">${label}</a>`,
  );
  return `<h2>${heading}</h2><ul>${items.join('')}</ul>`;
}
