import { createContext, useCallback, useContext, useId, useLayoutEffect, useMemo, useState } from "react";
import type { ReactElement, ReactNode } from "react";
import type { FieldPath } from "../../../shared/input-error";
import type { FieldProblem } from "../../../shared/parse-options";
import { startsWith, toPath, type At } from "./paths";
import { useScope } from "./scope";

interface Placement {
  /** By the id of the field that shows it. Those that no field shows are under "". */
  readonly messages: ReadonlyMap<string, string>;
  claim(id: string, path: FieldPath): () => void;
}

const PlacementContext = createContext<Placement>({ messages: new Map(), claim: () => () => undefined });

/** The field on screen that holds the problem most closely, or failing that the first field inside it. */
function placeOf({ path }: FieldProblem, fields: ReadonlyMap<string, FieldPath>): string {
  const all = [...fields];
  const around = all.filter(([, field]) => startsWith(path, field)).sort((a, b) => b[1].length - a[1].length);
  const inside = path.length > 0 ? all.find(([, field]) => startsWith(field, path)) : undefined;
  return (around[0] ?? inside)?.[0] ?? "";
}

/** Hands each problem to one of the fields inside. */
export function Problems({
  problems,
  children,
}: {
  problems: readonly FieldProblem[];
  children: ReactNode;
}): ReactElement {
  const [fields, setFields] = useState<ReadonlyMap<string, FieldPath>>(new Map());
  const claim = useCallback((id: string, path: FieldPath) => {
    setFields((known) => new Map(known).set(id, path));
    return () => setFields((known) => new Map([...known].filter(([other]) => other !== id)));
  }, []);
  const placement = useMemo(() => {
    const placed = problems.map((problem) => {
      const id = placeOf(problem, fields);
      const option = id === "" && problem.path.length > 0 ? `${problem.path.join(" › ")}: ` : "";
      return [id, option + problem.message] as const;
    });
    return { messages: new Map(placed.reverse()), claim };
  }, [problems, fields, claim]);
  return <PlacementContext value={placement}>{children}</PlacementContext>;
}

/** The problem to show at a field. Whoever calls this must show it, in an element of class `problem`. */
export function useProblem(at: At): string | undefined {
  const { messages, claim } = useContext(PlacementContext);
  const id = useId();
  const key = JSON.stringify([...useScope().path, ...toPath(at)]);
  useLayoutEffect(() => claim(id, JSON.parse(key) as FieldPath), [claim, id, key]);
  return messages.get(id);
}

export function useUnplacedProblem(): string | undefined {
  return useContext(PlacementContext).messages.get("");
}
