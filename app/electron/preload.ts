import { contextBridge, ipcRenderer, webFrame, webUtils } from 'electron';
import type { Bridge, HostEvent } from '../../main/api/bridge';
import { createListeners } from '../shared/listeners';
import { CHANNELS } from './channels';

/** Empty for anything that the page made itself: only a file from the user has a path. */
function pathOf(file: unknown): string {
  if (!(file instanceof File)) return '';
  // Electron had `File.path` before it had `webUtils`.
  return webUtils ? webUtils.getPathForFile(file) : String(Reflect.get(file, 'path'));
}

const { listen, emit } = createListeners();
ipcRenderer.on(CHANNELS.event, (_sender, event: HostEvent) => emit(event));

const bridge: Bridge = {
  host: 'electron',
  listen,
  call: (route, request) => ipcRenderer.invoke(CHANNELS.call, { route, request }),
  chooseInput: (kind) => ipcRenderer.invoke(CHANNELS.chooseInput, kind),
  chooseProgram: () => ipcRenderer.invoke(CHANNELS.chooseProgram),
  adoptFiles: (files) =>
    ipcRenderer.invoke(CHANNELS.adoptPaths, Array.from(files, pathOf).filter(Boolean)),
  chooseOutput: (suggestedName, filters) =>
    ipcRenderer.invoke(CHANNELS.chooseOutput, { suggestedName, filters }),
  chooseOutputFolder: () => ipcRenderer.invoke(CHANNELS.chooseOutputFolder),
  setZoom: (factor) => webFrame.setZoomFactor(factor),
  deliver: () => Promise.resolve(),
};

contextBridge.exposeInMainWorld('resolvent', bridge);
