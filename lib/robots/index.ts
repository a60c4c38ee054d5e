export { type AppliedGroup, checkPath, checkUrl, selectGroup, type Verdict } from './check';
export { type ContentKind, contentKind, decodeBody, splitLines } from './content';
export { type FileRecords, readRecords } from './file-records';
export { decidingLeniencies, type Leniency } from './leniency';
export { type Directive, MAX_FILE_BYTES, readValue } from './lines';
export type { Located, Pacing, RequestRate, VisitTime } from './pacing';
export { parseRobots, type Robots } from './parse';
export { pathOf } from './pattern';
export { type Rule, ruleText } from './rule';
