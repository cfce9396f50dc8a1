import { Plus } from "lucide-react";
import { useState, type ReactElement } from "react";
import { MOST_MODELS } from "../../../shared/inference/comparison/schema";
import { MOST_ORDER } from "../../../shared/models/common/fitted/options";
import { range } from "../../../shared/numerics/vector";
import { countOf } from "../../../shared/wording";
import { Button } from "../../components/button";
import { Fold, Labelled, listNotation, Row, Select, TypedInput, useOption } from "../kit/index";
import { listed, nameFromOrders, unusedName, type ModelDraft } from "./drafts";

const KINDS = { ar: "AR", ma: "MA", arch: "ARCH", lags: "Own lags" } as const;
const ORDERS = listNotation(false);

function modelOf(kind: string, order: number, response: string): ModelDraft {
  if (kind === "lags") {
    return {
      name: countOf(order, "lag"),
      family: "linear",
      regressors: range(1, order + 1).map((lag) => `lag(${response}, ${lag})`),
    };
  }
  const model: ModelDraft =
    kind === "arch" ? { family: "garch", arch: order, garch: 0 } : { family: "arma", [kind]: order };
  return { name: nameFromOrders(model) ?? "", ...model };
}

/** Adds one model for each order of a list, such as AR 1 to 9. */
export function RangeFields(): ReactElement {
  const option = useOption<readonly ModelDraft[]>("models");
  const response = useOption<string>("response").value;
  const [kind, setKind] = useState("ar");
  const [typed, setTyped] = useState<unknown>([1, 2, 3, 4]);
  const models = listed(option.value);
  const orders = Array.isArray(typed) ? (typed as number[]) : [];
  const valid =
    orders.length > 0 && orders.every((order) => Number.isInteger(order) && order >= 1 && order <= MOST_ORDER);
  const crowded =
    models.length + orders.length > MOST_MODELS ? `At most ${MOST_MODELS} models can be compared.` : undefined;
  const problem = valid ? crowded : `Give orders from 1 to ${MOST_ORDER}.`;
  const add = (): void =>
    option.set(
      orders.reduce((all, order) => {
        const model = modelOf(kind, order, response ?? "");
        return [...all, { ...model, name: unusedName(model.name ?? "", all) }];
      }, models),
    );
  return (
    <Fold title="Add a range of models">
      <Row>
        <Labelled
          label="Kind"
          help="AR, MA and ARCH models are fitted by maximum likelihood. Own lags is a regression of the response on its first lags."
        >
          {(control) => <Select {...control} choices={KINDS} value={kind} onChange={setKind} />}
        </Labelled>
        <Labelled label="Orders" help="A range such as 1 to 9, or a list such as 1, 2, 4: one model each.">
          {(control) => <TypedInput {...control} notation={ORDERS} value={typed} onChange={setTyped} />}
        </Labelled>
      </Row>
      {problem && (
        <p className="help" role="status">
          {problem}
        </p>
      )}
      <Button icon={Plus} disabled={problem !== undefined} onClick={add}>
        Add {valid ? countOf(orders.length, "model") : "models"}
      </Button>
    </Fold>
  );
}
