import { call } from "../state/edits";
import { attempt, notify } from "../state/store";

/** Copies text, with a formatted version for programs that take one. The copy event needs no permission in either host. */
export function copy(what: string, text: string, html?: string): Promise<void> {
  const fill = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.clipboardData?.setData("text/plain", text);
    if (html) event.clipboardData?.setData("text/html", html);
  };
  return attempt(async () => {
    document.addEventListener("copy", fill);
    const copied = document.execCommand("copy");
    document.removeEventListener("copy", fill);
    if (!copied) await navigator.clipboard.writeText(text);
    notify(`Copied ${what}.`);
  });
}

/** Copies a chart as the picture that an export gives. The clipboard waits for it, so the click's permission holds. */
export function copyChart(analysis: string, item: string): Promise<void> {
  return attempt(async () => {
    const picture = call("chartPicture", { analysis, item }).then(
      (encoded) => new Blob([Uint8Array.from(atob(encoded), (byte) => byte.charCodeAt(0))], { type: "image/png" }),
    );
    const written = navigator.clipboard.write([new ClipboardItem({ "image/png": picture })]).then(
      () => true,
      () => false,
    );
    await picture;
    if (await written) notify("Copied the chart.");
    else
      notify("The clipboard refused the picture. Keep this window in front and try again, or save it as PNG.", "error");
  }, "Copying");
}
