import { readFile } from "node:fs/promises";
import { startHost } from "../support/browser-host.js";

/** The window in the browser host. A driver gives the page and does what differs between the hosts. */
export async function browserDriver(browser, home, contextOptions) {
  const context = await browser.newContext(contextOptions);
  const page = await context.newPage();
  let host;
  return {
    page,
    async launch(...args) {
      host = await startHost(home, ...args);
      await page.goto(host.address);
    },
    origin: () => new URL(host.address).origin,
    async pick(file, action) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), action()]);
      await chooser.setFiles(file);
    },
    async saved(action) {
      const [download] = await Promise.all([page.waitForEvent("download"), action()]);
      return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
    },
    crash: () => host.stop("SIGKILL"),
    async close() {
      await context.close();
      await host?.stop();
    },
  };
}
