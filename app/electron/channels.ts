/** The IPC channels between the preload script and the main process. */
export const CHANNELS = {
  call: 'resolvent:call',
  event: 'resolvent:event',
  chooseInput: 'resolvent:choose-input',
  chooseProgram: 'resolvent:choose-program',
  adoptPaths: 'resolvent:adopt-paths',
  chooseOutput: 'resolvent:choose-output',
  chooseOutputFolder: 'resolvent:choose-output-folder',
} as const;
