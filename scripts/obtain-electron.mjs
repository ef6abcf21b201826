// Downloads Electron if it is missing. The exit code says whether it is there now.
import { obtainElectron } from './start/download.mjs';

const obstacle = await obtainElectron();
if (obstacle) console.error(`${obstacle}.`);
process.exitCode = obstacle ? 1 : 0;
