import type { Handlers } from '../../../api/route';
import type { Catalogue, workbenchRoutes } from '../../../api/routes/workbench';
import { PSF_MODELS } from '../../../core/estimation/psf';
import type { LabParts } from '../lab';
import { OPERATIONS } from '../../runs/operations';
import { dataHandlers } from './data-handlers';
import { EXAMPLES } from './examples';
import { FrameStore } from './frame-store';
import { readPreferences, writePreferences } from './preferences';
import { runHandlers } from './run-handlers';
import { sessionHandlers } from './session-handlers';

/** The declarations as plain data: JSON leaves their functions out. */
function catalogue(): Catalogue {
  const declared: Catalogue = { operations: OPERATIONS, psfModels: PSF_MODELS, examples: EXAMPLES };
  return JSON.parse(JSON.stringify(declared));
}

export function workbenchService(lab: LabParts): Handlers<typeof workbenchRoutes> {
  const frames = new FrameStore(lab);
  return {
    catalogue,
    'preferences.read': () => readPreferences(lab.options.home),
    'preferences.write': (preferences) => writePreferences(lab.options.home, preferences),
    ...sessionHandlers(lab),
    ...dataHandlers(lab, frames),
    ...runHandlers(lab, frames),
  };
}
