import { Aperture, FileText, Focus, Grid3x3 } from 'lucide-vue-next';
import type { Component } from 'vue';
import CaptureWorkspace from '../capture/CaptureWorkspace.vue';
import ReportWorkspace from '../report/ReportWorkspace.vue';
import RestoreWorkspace from '../restore/RestoreWorkspace.vue';
import ScanWorkspace from '../scan/ScanWorkspace.vue';
import type { WorkspaceName } from '../stores/shell';

export interface Workspace {
  readonly label: string;
  readonly icon: Component;
  readonly component: Component;
}

export const WORKSPACES: Record<WorkspaceName, Workspace> = {
  capture: { label: 'Capture', icon: Aperture, component: CaptureWorkspace },
  scan: { label: 'Scan', icon: Grid3x3, component: ScanWorkspace },
  restore: { label: 'Restore', icon: Focus, component: RestoreWorkspace },
  report: { label: 'Report', icon: FileText, component: ReportWorkspace },
};
