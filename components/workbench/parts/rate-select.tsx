import { DEFAULT_RATE } from '../../../lib/web/pace';

const RATES = [1, 2, DEFAULT_RATE, 10, 20, 50];

export function RateSelect({ rate, onRate }: { rate: number; onRate(rate: number): void }) {
  return (
    <select
      aria-label="Requests a second"
      value={rate}
      onChange={(event) => onRate(Number(event.currentTarget.value))}
    >
      {RATES.map((each) => (
        <option key={each} value={each}>
          {each} a second
        </option>
      ))}
    </select>
  );
}
