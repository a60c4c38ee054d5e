export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export async function timed(work, collectsFirst = true) {
  if (collectsFirst) globalThis.gc();
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Each side's samples. They take turns, in changing order, so that drift hits all alike. */
export async function inTurns(sides, { rounds, warmUp = 1 }) {
  const samples = sides.map(() => []);
  for (let round = -warmUp; round < rounds; round++) {
    const order = [...sides.keys()];
    for (const at of round % 2 ? order.reverse() : order) {
      const value = await sides[at]();
      if (round >= 0) samples[at].push(value);
    }
  }
  return samples;
}

export const sideBySide = async (sides, options) => (await inTurns(sides, options)).map(median);

/** `atLeast` is how many times as fast we must be; `atMost`, how many times the other's cost. */
export function report(work, [ours, beside], { atLeast, atMost, unit = 'ms' }) {
  const ratio = atLeast ? beside / ours : ours / beside;
  const target = atLeast ? `>= ${atLeast}` : `<= ${atMost}`;
  const verdict = (atLeast ? ratio >= atLeast : ratio <= atMost) ? 'met' : 'MISSED';
  const figures = [ours, beside]
    .map((value) => `${value.toFixed(2)} ${unit}`.padStart(13))
    .join('');
  const outcome = atLeast || atMost ? `  ${target.padEnd(8)}${verdict}` : '';
  console.log(
    `${work.padEnd(48)}${figures}${`${ratio.toFixed(ratio < 1.1 ? 3 : 2)}x`.padStart(10)}${outcome}`,
  );
}
