import { runDemo } from '../examples/demo/run-demo';
import { replay } from './replay';
import { previewReport, reportOnSession } from '../reports/session-report';
import { checkBatchReport, reportOnBatch } from '../reports/batch-report';
import { drawFigure, writeFigure } from '../reports/view-figure';

export const reportJobs = {
  reportOnSession,
  reportOnBatch,
  checkBatchReport,
  previewReport,
  drawFigure,
  writeFigure,
  replay,
  runDemo,
};
