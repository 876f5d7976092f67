import type { VNode } from "preact";
import type { PivotSummary } from "../../../src/protocol/pivots";
import { counted } from "../../../src/protocol/wording";
import { Button, Icon } from "../../controls";
import { documentState, readOnly, runCommand, sheetName, useQuery } from "../../grid";
import { changedSources } from "./state";

const CHECK_DELAY = 150;

function changedSourceOf({ origin }: PivotSummary): string | undefined {
  const { files, providers } = changedSources.value;
  if (origin && "workbook" in origin) return files.find((path) => path === origin.workbook);
  return origin && providers.includes(origin.provider) ? "its source" : undefined;
}

/** Says when a pivot table of this sheet no longer shows what its source holds. */
export function StaleBar(): VNode | null {
  const sheet = sheetName.value;
  const isReady = documentState.value?.load.phase === "ready";
  const { result = [] } = useQuery("pivotTables", isReady ? { sheet } : undefined, CHECK_DELAY);
  const stale = result.filter((pivot) => (pivot.stale || changedSourceOf(pivot)) && pivot.sheet === sheet);
  if (stale.length === 0) return null;
  const refresh = async (): Promise<void> => {
    for (const { name } of stale) await runCommand("quire.refreshPivot", { pivot: name, sheet });
  };
  return (
    <div class="q-bar q-pivot-stale" role="status">
      <Icon name="warning" />
      <span>
        {stale.length > 1
          ? `${counted(stale.length, "pivot table")} are out of date with their sources.`
          : stale[0].stale
            ? `${stale[0].name} is out of date with its source.`
            : `${stale[0].name} may be out of date: ${changedSourceOf(stale[0])} has changed.`}
      </span>
      <Button icon="refresh" disabled={readOnly.value} onClick={() => void refresh()}>
        Refresh
      </Button>
    </div>
  );
}
