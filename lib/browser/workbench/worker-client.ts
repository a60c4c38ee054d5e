import { proxy, wrap } from 'comlink';
import { IS_PRIVATE } from '../api';
import { SiteAccess } from '../web/site-access';
import { tracer } from '../web/tracer';
import type { News, Services } from './worker';

const thread = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

/** Parsing, linting, bulk checks and requests all run in the worker, so that typing never waits for them. */
export const worker = wrap<Services>(thread);

const access = new SiteAccess(() => void worker.jobs.reconsider());
void worker.jobs.connect(proxy({ ...tracer, ...access.rulesFor(IS_PRIVATE) }), IS_PRIVATE);

const latest: Partial<News> = {};
thread.addEventListener('message', ({ data }) => {
  if (data.topic) Object.assign(latest, { [data.topic]: data.news });
});

/** What the worker has last told of a topic, in the shape of a stored item. */
export const workerNews = <Topic extends keyof News>(topic: Topic) => ({
  load: async () => latest[topic],
  onChange(listen: (news: News[Topic]) => void) {
    const listener = ({ data }: MessageEvent) => data.topic === topic && listen(data.news);
    thread.addEventListener('message', listener);
    return () => thread.removeEventListener('message', listener);
  },
});

/** Ends its requests and its writes at once, for good, so that after Erase nothing in hand is stored again. */
export const endWorker = () => thread.terminate();
