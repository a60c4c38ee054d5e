import type { InspectorOptions } from '../../audit/inspect/inspector';
import type { SiteRecord } from '../../site/record';
import { Pace, type PaceOptions } from '../../web/pace';
import { Requester, type RequesterOptions } from '../../web/requester';
import { createBrowserTransport } from '../web/browser-transport';
import type { Tracer } from '../web/tracer';

/** What only the page can do for the worker. */
export type PageServices = Tracer &
  Required<Pick<RequesterOptions, 'objection' | 'loginFor'>> &
  Pick<InspectorOptions, 'siteOf'>;

/** Gives each of the worker's jobs a requester. */
export class Network {
  private page?: { services: PageServices; incognito: boolean };
  private readonly requesters = new Set<Requester>();

  connect(services: PageServices, incognito: boolean): void {
    this.page = { services, incognito };
  }

  reconsider(): void {
    for (const requester of this.requesters) void requester.reconsider();
  }

  /** The background's record of an origin, unless that must be left alone. */
  recordOf = async (origin: string): Promise<SiteRecord | undefined> => {
    const site = await this.page!.services.siteOf(origin);
    return typeof site === 'string' ? undefined : site;
  };

  async withRequester<T>(pace: PaceOptions, job: (requester: Requester) => Promise<T>): Promise<T> {
    const { services, incognito } = this.page!;
    const requester = new Requester({
      transport: createBrowserTransport(services, incognito),
      objection: (url) => services.objection(url),
      loginFor: (origin) => services.loginFor(origin),
      pace: new Pace(pace),
    });
    this.requesters.add(requester);
    return job(requester).finally(() => this.requesters.delete(requester));
  }
}
