import { expose, proxy } from 'comlink';
import { AuditService, type AuditState } from './audit-service';
import { BulkService } from './bulk-service';
import { draftAnalysis } from './draft-analysis';
import { type JobName, JobRunner, type JobState } from './job-runner';
import { LogService } from './log-service';

/** What the worker tells its page unasked. It shares a port with the results, and so keeps its order. */
export type News = Record<JobName, JobState> & { site: AuditState };

const tell = <Topic extends keyof News>(topic: Topic, news: News[Topic]) =>
  postMessage({ topic, news });

const jobs = new JobRunner(tell);
const audit = new AuditService(jobs, (state) => tell('site', state));
const services = {
  jobs: proxy(jobs),
  analysis: proxy(draftAnalysis),
  audit: proxy(audit),
  bulk: proxy(new BulkService(jobs, audit)),
  log: proxy(new LogService(jobs)),
};

export type Services = typeof services;

expose(services);
