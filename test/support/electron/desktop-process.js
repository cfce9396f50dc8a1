// The built main process on the stand-in, as a child of a browser test. Their messages pass by structured clone.
import { launchDesktop } from "./launch.js";

const [dist, home] = process.argv.slice(2);
const { electron, seen, answers, start } = launchDesktop(dist, home);

const ASKED = {
  async start() {
    await start();
    const [{ webContents, frame, options }] = seen.windows;
    webContents.send = (channel, ...message) => process.send({ channel, message });
    return { address: frame.url, preload: options.webPreferences.preload };
  },
  invoke: (channel, request) => electron.ipcRenderer.invoke(channel, ...request),
  async serve(address) {
    const response = await seen.protocols.get(new URL(address).protocol.slice(0, -1))(new Request(address));
    const body = Buffer.from(await response.arrayBuffer());
    return { status: response.status, headers: Object.fromEntries(response.headers), body };
  },
  willOpen: (file) => void answers.open.push(file),
  willSaveIn(folder) {
    electron.dialog.showSaveDialog = async (_, { defaultPath }) => ({
      canceled: false,
      filePath: folder + defaultPath.split(/[/\\]/).at(-1),
    });
  },
  menu: (label) =>
    seen.menu
      .flatMap(({ submenu = [] }) => submenu)
      .find((item) => item.label === label)
      .click(),
};

process.on("message", async ({ id, name, args }) => {
  try {
    process.send({ id, answer: await ASKED[name](...args) });
  } catch (error) {
    process.send({ id, error: error.message });
  }
});
process.on("disconnect", () => process.exit());
