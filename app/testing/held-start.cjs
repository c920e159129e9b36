// Starts the shell for a test, and holds its first window back until the test calls `underTest.release`.
// A page that is already loading while Playwright attaches is sometimes left waiting for the debugger forever.
const electron = require("electron");

const ready = electron.app.whenReady();
const released = new Promise((release) => Object.assign(globalThis, { underTest: { electron, release } }));
electron.app.whenReady = () => released.then(() => ready);
require("../../dist/node/main.cjs");
