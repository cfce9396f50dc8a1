import "katex/dist/katex.min.css";
import "../styles/manual.css";
import { X } from "lucide-react";
import { useLayoutEffect, useRef, type MouseEvent, type ReactElement } from "react";
import { Button } from "../components/button";
import { useStore } from "../state/store";
import { CONTENTS, PAGES } from "./pages";
import { renderPage } from "./render-page";

const show = (manual: string | null): void => useStore.setState({ manual });

function followLink(event: MouseEvent): void {
  const page = (event.target as Element).closest("a")?.dataset.page;
  if (page === undefined) return;
  event.preventDefault();
  show(page);
}

/** `page` may end in a `#` and the anchor of a heading. */
export default function Manual({ page: address }: { page: string }): ReactElement {
  const [name, anchor] = address.split("#");
  const page = PAGES.find((known) => known.name === name) ?? PAGES[0];
  const body = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (!body.current) return;
    renderPage(page, body.current);
    body.current.parentElement?.scrollTo(0, 0);
    if (anchor) document.getElementById(anchor)?.scrollIntoView();
  }, [page, anchor]);
  useLayoutEffect(() => body.current?.parentElement?.focus(), []);
  return (
    <div className="manual" onKeyDown={({ key }) => key === "Escape" && show(null)}>
      <nav className="scrolling" aria-label="Manual">
        <Button icon={X} onClick={() => show(null)}>
          Close the manual
        </Button>
        {Object.entries(CONTENTS).map(([part, names]) => (
          <section key={part}>
            <div className="shelf-head">
              <h2>{part}</h2>
            </div>
            {names
              .flatMap((listed) => PAGES.filter((known) => known.name === listed))
              .map((listed) => (
                <div key={listed.name} className={listed === page ? "entry current" : "entry"}>
                  <button type="button" aria-current={listed === page} onClick={() => show(listed.name)}>
                    {listed.title}
                  </button>
                </div>
              ))}
          </section>
        ))}
      </nav>
      <div className="scrolling" tabIndex={0} role="group" aria-label={page.title}>
        <article ref={body} onClick={followLink} />
      </div>
    </div>
  );
}
