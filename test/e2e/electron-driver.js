import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { _electron as electron, test } from "@playwright/test";
import { electronRuntime, hasDisplay } from "../../scripts/electron-runtime.js";
import { savedFile } from "./saved-file.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The packed application that PARSIMONY_PACKED names, or else the runtime on the source. Null if there is neither. */
export function desktopCommand() {
  const packed = process.env.PARSIMONY_PACKED;
  if (packed && !existsSync(packed)) throw new Error(`PARSIMONY_PACKED names ${packed}, which does not exist.`);
  if (packed) return { executablePath: path.resolve(packed), args: [] };
  const runtime = hasDisplay() && electronRuntime();
  return runtime ? { executablePath: runtime, args: [ROOT] } : null;
}

/** The window in Electron. Playwright cannot work native dialogs, so they are answered in the main process. */
export async function electronDriver(home, { viewport, colorScheme }) {
  const command = desktopCommand();
  test.skip(!command, "Electron's runtime, or a display for it, is not present.");
  const env = { ...process.env, PARSIMONY_HOME: home };
  delete env.ELECTRON_RUN_AS_NODE;
  const application = await electron.launch({ ...command, env, colorScheme, chromiumSandbox: true });
  const page = await application.firstWindow();
  await page.setViewportSize(viewport);
  let launches = 0;
  let saves = 0;
  const needsTheBrowser = () => test.skip(true, "This test launches twice, and Electron gives a new page each time.");
  return {
    page,
    application,
    env,
    async launch() {
      if (launches++ > 0) needsTheBrowser();
      await page.waitForURL("parsimony://app/");
    },
    origin: () => new URL(page.url()).origin,
    async pick(file, action) {
      await application.evaluate(({ dialog }, picked) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [picked] });
      }, file);
      await action();
    },
    saved(action) {
      const answerWith = (folder) =>
        application.evaluate(({ dialog }, place) => {
          dialog.showSaveDialog = async (_, { defaultPath }) => ({
            canceled: false,
            filePath: place + defaultPath.split(/[/\\]/).at(-1),
          });
        }, folder);
      return savedFile(path.join(home, `saved-${++saves}`), answerWith, action);
    },
    menu: (label) =>
      application.evaluate(({ Menu }, wanted) => {
        const items = Menu.getApplicationMenu().items.flatMap(({ submenu }) => submenu?.items ?? []);
        items.find((item) => item.label === wanted).click();
      }, label),
    crash: needsTheBrowser,
    async close() {
      await application.evaluate(({ dialog }) => {
        dialog.showMessageBox = async (_, { buttons }) => ({ response: buttons.indexOf("Don't Save") });
      });
      await application.close();
    },
  };
}
