import { ChevronRight } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { Button } from "../../components/button";

/** Short fields side by side. */
export function Row({ children }: { children: ReactNode }): ReactElement {
  return <div className="row">{children}</div>;
}

/** A titled part of a long form. */
export function Part({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <section className="part">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** Options that good defaults let most users pass over. It opens by itself when a field inside has a problem. */
export function Fold({ title, open, children }: { title: string; open?: boolean; children: ReactNode }): ReactElement {
  return (
    <details className="fold" open={open}>
      <summary>
        <ChevronRight size={14} aria-hidden />
        {title}
      </summary>
      <div className="fold-body">{children}</div>
    </details>
  );
}

/** A line of explanation between fields. */
export function Hint({ children }: { children: ReactNode }): ReactElement {
  return <p className="help">{children}</p>;
}

/** Something that the form can do for the user, who may well not want it. */
export function Offer({
  action,
  onAccept,
  children,
}: {
  action: string;
  onAccept(): void;
  children: ReactNode;
}): ReactElement {
  return (
    <div className="offer" role="note">
      <span>{children}</span>
      <Button onClick={onAccept}>{action}</Button>
    </div>
  );
}
