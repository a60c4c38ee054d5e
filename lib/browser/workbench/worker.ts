import { expose, proxy } from 'comlink';
import { BulkService } from './bulk-service';
import { draftAnalysis } from './draft-analysis';
import { InspectService } from './inspect-service';

const bulk = new BulkService();
const services = {
  analysis: proxy(draftAnalysis),
  bulk: proxy(bulk),
  inspection: proxy(new InspectService(() => bulk.list)),
};

export type Services = typeof services;

expose(services);
