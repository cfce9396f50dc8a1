import { requestFor } from "../../../shared/project/request";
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
      session.runs.start(session.document, analysis);
      return session.publish();
    },
    cancel({ analysis }) {
      session.runs.cancel(analysis);
      return session.publish();
    },
    report: ({ hash }) => held(session.document.finished, hash).report,
  };
}
