import katex from "katex";
import { Marked, type TokenizerAndRendererExtension } from "marked";
import { PAGES, pictureAt, resolve, type Page } from "./pages";

const escaped = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

const mathematics: TokenizerAndRendererExtension = {
  name: "mathematics",
  level: "inline",
  start: (source) => (source.includes("$") ? source.indexOf("$") : undefined),
  tokenizer(source) {
    const match = /^\$\$([^]+?)\$\$|^\$(?!\s)([^$`]*?[^\s$`])\$(?!\d)/.exec(source);
    return match ? { type: "mathematics", raw: match[0], text: match[1] ?? match[2], display: !!match[1] } : undefined;
  },
  renderer: ({ text, display }) => `<span data-tex="${display ? "display" : "inline"}">${escaped(text)}</span>`,
};

/** As GitHub makes them, so that one link serves both. */
const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

function markdownFor({ name }: Page): Marked {
  return new Marked({
    extensions: [mathematics],
    renderer: {
      html: ({ text }) => (text.startsWith("<!--") ? "" : escaped(text)),
      image: ({ href, text }) => `<img src="${pictureAt(resolve(name, href).path) ?? ""}" alt="${escaped(text)}">`,
      // The window goes nowhere, so a link to anything but the manual is just its text.
      link({ href, tokens }) {
        const { path, fragment } = resolve(name, href);
        const target = PAGES.find((page) => `${page.name}.md` === path);
        const text = this.parser.parseInline(tokens);
        return target ? `<a href="#" data-page="${escaped(`${target.name}#${fragment}`)}">${text}</a>` : text;
      },
    },
  });
}

/** Fills an element with a bundled page. KaTeX builds elements, as its HTML would have styles that the CSP refuses. */
export function renderPage(page: Page, element: HTMLElement): void {
  // Blank lines around a displayed formula would end its paragraph, and a line of it may look like a list.
  const markdown = page.markdown.replace(/\$\$[^]+?\$\$/g, (formula) => formula.replace(/\s*\n\s*/g, " "));
  element.innerHTML = markdownFor(page).parse(markdown, { async: false });
  for (const heading of element.querySelectorAll("h2, h3")) heading.id = anchorOf(heading.textContent);
  for (const wide of element.querySelectorAll<HTMLElement>("pre, table, [data-tex=display]")) wide.tabIndex = 0;
  for (const formula of element.querySelectorAll<HTMLElement>("[data-tex]")) {
    katex.render(formula.textContent, formula, { displayMode: formula.dataset.tex === "display", throwOnError: false });
  }
}
