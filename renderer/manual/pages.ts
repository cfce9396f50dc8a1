const FILES = import.meta.glob<string>("../../docs/**/*.md", { query: "?raw", import: "default", eager: true });
const PICTURES = import.meta.glob<string>("../../docs/**/*.png", { query: "?url", import: "default", eager: true });

const inDocs = (file: string): string => file.replace("../../docs/", "");

export interface Page {
  /** Its path in the manual, without the extension. */
  readonly name: string;
  readonly title: string;
  readonly markdown: string;
}

export const PAGES: readonly Page[] = Object.entries(FILES).map(([file, markdown]) => ({
  name: inDocs(file).replace(/\.md$/, ""),
  title: /^# (.*)/m.exec(markdown)?.[1] ?? file,
  markdown,
}));

export const CONTENTS: Readonly<Record<string, readonly string[]>> = {
  "Getting started": ["tutorial", "installing"],
  Methods: ["search", "lag-order", "compare", "impulse-matching", "indirect", "exact-test", "experiment"].map(
    (name) => `methods/${name}`,
  ),
  "Your work": ["data", "model-files", "projects", "reports"],
  Reference: ["families", "studies", "limits", "replication", "performance", "architecture"],
};

/** The path in the manual that a link on a page leads to, with its fragment. */
export function resolve(page: string, link: string): { path: string; fragment: string } {
  const { pathname, hash } = new URL(link, `manual:/${page}.md`);
  return { path: decodeURI(pathname.slice(1)), fragment: decodeURI(hash.slice(1)) };
}

export function pictureAt(path: string): string | undefined {
  return Object.entries(PICTURES).find(([file]) => inDocs(file) === path)?.[1];
}
