// Loaded before the application. Playwright loses a window that it meets in the middle of its first
// navigation, so the start is held until Playwright is attached.
const { app } = process.getBuiltinModule('module').createRequire(process.execPath)('electron');

const ready = app.whenReady();
const released = new Promise((resolve) => (globalThis.releaseStart = resolve));
app.whenReady = () => released.then(() => ready);
