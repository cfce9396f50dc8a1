import * as z from "zod";
import type { MethodForm } from "../method-form";

export const form: MethodForm = {
  schema: z.unknown(),
  initial: () => ({}),
  Fields: () => <p>This form is not built yet.</p>,
};
