import type { MethodName } from "../../shared/study/methods";
import { DATA_FORMS } from "./data-forms";
import { form as experiment } from "./experiment/index";
import type { MethodForm } from "./method-form";

export const FORMS: Record<MethodName, MethodForm> = { ...DATA_FORMS, experiment };
