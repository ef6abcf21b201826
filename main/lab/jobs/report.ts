import { replay } from '../reports/replay';
import { previewReport, reportOnSession } from '../reports/session-report';

export const reportJobs = { reportOnSession, previewReport, replay };
