import { stat } from "node:fs/promises";
import * as z from "zod";
import type { DatasetEntry } from "../../shared/project/project";
import { StoredList } from "./stored-list";

const linkSchema = z.object({ id: z.string(), path: z.string(), stamp: z.string() });

const idOf = ({ id, source }: DatasetEntry): string => `${id} ${source.hash}`;

/** Changes whenever the file does. Null if it cannot be reached. */
export function stampOf(file: string): Promise<string | null> {
  return stat(file).then(
    ({ size, mtimeMs }) => `${size} ${mtimeMs}`,
    () => null,
  );
}

/**
 * Where on this machine each data set was picked from. It is kept outside the project, which thus tells a co-author
 * nothing of one's folders, and cannot point at theirs.
 */
export class DataLinks {
  private readonly list = new StoredList("data-files", linkSchema, 500);

  async link(dataset: DatasetEntry, path: string, stamp: string): Promise<void> {
    await this.list.put({ id: idOf(dataset), path, stamp });
  }

  pathOf(dataset: DatasetEntry): string | undefined {
    return this.list.find(idOf(dataset))?.path;
  }

  async changedAmong(datasets: readonly DatasetEntry[]): Promise<string[]> {
    const changed: string[] = [];
    for (const dataset of datasets) {
      const link = this.list.find(idOf(dataset));
      if (link && ((await stampOf(link.path)) ?? link.stamp) !== link.stamp) changed.push(dataset.id);
    }
    return changed;
  }
}
