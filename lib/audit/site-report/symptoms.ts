import { bySeverity, type CheckId } from '../../checks/finding';
import { switchFor } from '../../checks/switches';
import { sentences } from '../../text/format';
import { groupBy } from '../../text/group-by';
import type { Problem } from './site-report';

export interface Cause {
  id: CheckId;
  /** Set where it is the first thing to say of the site. */
  diagnosis?: string;
  /** The problems that it brings about, at those URLs for which `explains` holds. */
  symptoms?: CheckId[];
  explains?(url: string, detail: string): boolean;
  /** A sentence for its fix, on this site. */
  hint?: string;
  /** The site's software has no hand in it. */
  isOfServer?: boolean;
}

/** The causes first, with their words. What one explains of a problem is set apart as its symptom, and comes last. */
export function foldSymptoms(problems: Problem[], found: Cause[], software?: string): Problem[] {
  const ofCause = (wanted: CheckId) => problems.find(({ id }) => id === wanted);
  const causes = found.filter(({ id }) => ofCause(id));
  const parts = problems.flatMap((problem): Problem[] => {
    const { id, urls, details } = problem;
    const possible = causes.filter(({ symptoms }) => symptoms?.includes(id));
    const own = causes.find((cause) => cause.id === id);
    const [general, ...rest] = problem.fix.split(/(?<=\.) /);
    const particular = [own?.hint, !own?.isOfServer && switchFor(id, software)];
    const fix = sentences([general, ...particular, ...rest]).join(' ');
    const told = { ...problem, fix, diagnosis: own?.diagnosis };
    if (possible.length === 0) return [told];
    const byCause = groupBy(urls.keys(), (at) =>
      possible.find(({ explains }) => explains?.(urls[at]!, details[at]!)),
    );
    return [...byCause].map(([cause, places]) => {
      const pick = (all: string[]) => places.map((at) => all[at]!);
      const count = places.length;
      const part = byCause.size > 1 && {
        urls: pick(urls),
        details: pick(details),
        count,
        occurrences: count,
      };
      if (!cause) return { ...told, ...part };
      const { severity, message } = ofCause(cause.id)!;
      return {
        ...problem,
        ...part,
        causedBy: cause.id,
        severity: bySeverity(problem, { severity }) < 0 ? severity : problem.severity,
        fix: `Leave this for now, since it follows from another problem. ${cause.diagnosis ?? message}`,
      };
    });
  });
  const rank = ({ id, diagnosis }: Problem) =>
    diagnosis ? causes.findIndex((cause) => cause.id === id) : causes.length;
  return parts.sort(
    (a, b) => Number(!!a.causedBy) - Number(!!b.causedBy) || bySeverity(a, b) || rank(a) - rank(b),
  );
}
