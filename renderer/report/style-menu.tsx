import { SlidersHorizontal } from "lucide-react";
import type { ReactElement } from "react";
import type { AnalysisEntry } from "../../shared/project/project";
import type { ReportStyle } from "../../shared/report/style";
import { Button } from "../components/button";
import { Menu, MenuCheck } from "../components/menu";
import { update } from "../state/edits";

export function restyle(analysis: string, changes: (style: ReportStyle) => ReportStyle): void {
  update({ shelf: "analyses", id: analysis }, ({ style = {} }) => ({ style: { ...style, ...changes(style) } }));
}

/** `offersStars` is whether the report has coefficients that can take them. */
export function StyleMenu({ entry, offersStars }: { entry: AnalysisEntry; offersStars: boolean }): ReactElement {
  const { stars = false, greyscale = false } = entry.style ?? {};
  return (
    <Menu button={<Button icon={SlidersHorizontal}>Style</Button>}>
      <MenuCheck
        checked={stars}
        disabled={!offersStars && !stars}
        onChange={(checked) => restyle(entry.id, () => ({ stars: checked }))}
      >
        Significance stars{!offersStars && " (none apply here)"}
      </MenuCheck>
      <MenuCheck checked={greyscale} onChange={(checked) => restyle(entry.id, () => ({ greyscale: checked }))}>
        Charts in greyscale
      </MenuCheck>
    </Menu>
  );
}
