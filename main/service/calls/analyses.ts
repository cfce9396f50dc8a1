import { InputError } from "../../../shared/input-error";
import { lacksData, requestFor } from "../../../shared/project/request";
import { held } from "../../files/project/parts";
import type { Handlers, Session } from "../session";

export function analysisCalls(session: Session): Handlers<"check" | "run" | "cancel" | "report"> {
  return {
    check({ analysis }) {
      const { document } = session;
      const request = requestFor(document.project, document.find("analyses", analysis));
      return session.errands.run("check", request, { table: document.attachment(request.data?.fingerprint) });
    },
    run({ analysis }) {
      const { document } = session;
      if (lacksData(document.project, document.find("analyses", analysis))) {
        throw new InputError("This analysis has no data yet. Choose a data set at the top of its form.");
      }
      session.runs.start(document, analysis);
      return session.publish();
    },
    cancel({ analysis }) {
      session.runs.cancel(analysis);
      return session.publish();
    },
    report({ hash }) {
      const { data = [], ...shown } = held(session.document.finished, hash).report;
      const kept = data.map(({ id, title, rows, columns }) => ({
        id,
        title,
        rows: rows.length,
        columns: columns.length,
      }));
      return { ...shown, kept };
    },
  };
}
