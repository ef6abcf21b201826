import { Aperture, FileText, Focus, Grid3x3 } from 'lucide-vue-next';
import { defineAsyncComponent, type Component } from 'vue';
import EmptyState from '../controls/EmptyState.vue';
import type { WorkspaceName } from '../stores/shell';

export interface Workspace {
  readonly label: string;
  readonly icon: Component;
  readonly component: Component;
}

const found = import.meta.glob<Component>('../*/*Workspace.vue', { import: 'default' });
const load = (file: string): Component =>
  found[file] ? defineAsyncComponent(found[file]) : EmptyState;

export const WORKSPACES: Record<WorkspaceName, Workspace> = {
  capture: { label: 'Capture', icon: Aperture, component: load('../capture/CaptureWorkspace.vue') },
  scan: { label: 'Scan', icon: Grid3x3, component: load('../scan/ScanWorkspace.vue') },
  restore: { label: 'Restore', icon: Focus, component: load('../restore/RestoreWorkspace.vue') },
  report: { label: 'Report', icon: FileText, component: load('../report/ReportWorkspace.vue') },
};
