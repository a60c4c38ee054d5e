import type { TimeAxis } from '../../../lib/audit/replay/activity';
import { count } from '../../../lib/text/format';

const HEIGHT = 100;

const timeOf = ({ start, stepMs }: TimeAxis, step: number) =>
  new Date(start + step * stepMs).toISOString().slice(0, 16).replace('T', ' ');

/** A large one names its times. */
export function ActivityChart({
  bars,
  axis,
  isLarge,
}: {
  bars: number[];
  axis: TimeAxis;
  isLarge?: boolean;
}) {
  const peak = Math.max(...bars);
  const label = `Most from ${timeOf(axis, bars.indexOf(peak))} UTC: ${count(peak, 'request')}`;
  return (
    <>
      <svg
        class={isLarge ? 'activity large' : 'activity'}
        viewBox={`0 0 ${Math.max(12, bars.length)} ${HEIGHT}`}
        preserveAspectRatio="none"
        role="img"
      >
        <title>{label}</title>
        {bars.map((amount, step) => {
          const height = amount > 0 ? Math.max(5, (amount / peak) * HEIGHT) : 0;
          return <rect key={step} x={step} width={0.8} y={HEIGHT - height} height={height} />;
        })}
      </svg>
      {isLarge && (
        <p class="aside">
          {timeOf(axis, 0)} to {timeOf(axis, axis.steps)}. {label}.
        </p>
      )}
    </>
  );
}
