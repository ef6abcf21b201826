import { runDemo } from '../demo/run-demo';
import { replay } from '../reports/replay';
import { previewReport, reportOnSession } from '../reports/session-report';

export const reportJobs = { reportOnSession, previewReport, replay, runDemo };
