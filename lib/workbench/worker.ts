import { expose, proxy } from 'comlink';
import { BulkService } from './bulk-service';
import { draftAnalysis } from './draft-analysis';

const services = { analysis: proxy(draftAnalysis), bulk: proxy(new BulkService()) };

export type Services = typeof services;

expose(services);
