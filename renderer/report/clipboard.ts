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
