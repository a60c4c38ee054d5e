import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const { basename, dirname, join } = posix;

const FILES = ['cli', 'components', 'entrypoints', 'lib', 'library'].flatMap((root) =>
  readdirSync(root, { recursive: true })
    .map((name) => join(root, name.replaceAll('\\', '/')))
    .filter((path) => /\.tsx?$/.test(path)),
);

/** Pairs of files. Types and lazy imports count too. */
const IMPORTS = FILES.flatMap((file) =>
  [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']*)'/g)].map(([, name]) => {
    const target = join(dirname(file), name);
    const sources = [`${target}.ts`, `${target}.tsx`, `${target}/index.ts`];
    return [file, sources.find((source) => FILES.includes(source)) ?? target];
  }),
);

function circlesAmong(imports) {
  const targets = new Map();
  for (const [from, to] of imports)
    if (from !== to) targets.set(from, new Set(targets.get(from)).add(to));
  return [...targets.keys()].flatMap((start) => {
    const paths = new Map([[start, start]]);
    for (const [folder, path] of paths) {
      for (const next of targets.get(folder) ?? []) {
        if (next === start) return `${path} → ${start}`;
        if (!paths.has(next)) paths.set(next, `${path} → ${next}`);
      }
    }
    return [];
  });
}

test('a circle through a third folder is found', () => {
  expect(circlesAmong(['ab', 'bc', 'ca', 'da'])[0]).toBe('a → b → c → a');
});

// At each depth, a folder stands for all that lies below it.
test.each([1, 2, 3, 4])('no folders import each other, %i deep', (depth) => {
  const cut = (file) => dirname(file).split('/').slice(0, depth).join('/');
  expect(circlesAmong(IMPORTS.map((pair) => pair.map(cut)))).toEqual([]);
});

test('no files import each other', () => {
  expect(circlesAmong(IMPORTS)).toEqual([]);
});

const repeatsIn = (names) => names.filter((name, at) => names.indexOf(name) !== at);

test('a name means one thing', () => {
  const inLib = FILES.filter((file) => file.startsWith('lib/'));
  const exported = FILES.filter((file) => !file.startsWith('library/')).flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/^export (?!default )(?:async )?\w+\*? (\w+)/gm)].map(
      ([, name]) => name,
    ),
  );
  const stems = inLib.map((file) => basename(file, '.ts').replace(/e?s$|e$/, ''));
  expect(repeatsIn(exported)).toEqual([]);
  expect(repeatsIn(stems.filter((stem) => stem !== 'index'))).toEqual([]);
});
