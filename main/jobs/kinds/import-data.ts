import { freeMemory } from "../../files/free-memory";
import { readJoined, type Joined, type JoinedFiles } from "../../files/read-joined";

export async function run(files: JoinedFiles): Promise<Joined> {
  const joined = await readJoined(files, "project");
  // Sending the table copies it, so what the reading left behind goes first.
  freeMemory();
  return joined;
}
