import { runDemo } from '../examples/demo/run-demo';
import { replay } from './replay';
import { previewReport, reportOnSession } from '../reports/session-report';

export const reportJobs = { reportOnSession, previewReport, replay, runDemo };
