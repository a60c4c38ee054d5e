import { expose, proxy } from 'comlink';
import { BulkService } from './bulk-service';
import { draftAnalysis } from './draft-analysis';
import { InspectService } from './inspect-service';
import { LogService } from './log-service';
import { Network } from './network';
import { ReportService } from './report-service';

const network = new Network();
const bulk = new BulkService(network);
const services = {
  network: proxy(network),
  analysis: proxy(draftAnalysis),
  bulk: proxy(bulk),
  log: proxy(new LogService(network)),
  report: proxy(new ReportService(network)),
  inspection: proxy(new InspectService(network, () => bulk.list)),
};

export type Services = typeof services;

expose(services);
