import { Activity, Dices, FlaskConical, Layers, ListOrdered, Scale, Search, type LucideIcon } from "lucide-react";
import type { MethodName } from "../../shared/study/methods";

export interface Question {
  readonly question: string;
  /** The title of a new analysis. */
  readonly name: string;
  readonly summary: string;
  readonly icon: LucideIcon;
}

/** How the window presents each method, in the order of the start screen. */
export const QUESTIONS: Record<MethodName, Question> = {
  search: {
    question: "Which model should I use?",
    name: "Model search",
    summary: "Search ARIMA orders, regressors, volatility models or VAR lags, and forecast.",
    icon: Search,
  },
  "lag-order": {
    question: "How many lags?",
    name: "Lag order",
    summary: "The conditional saddlepoint test, beside AIC, AICc, SBC, HQ and FPE.",
    icon: ListOrdered,
  },
  compare: {
    question: "Is one model really better?",
    name: "Model comparison",
    summary: "Rivers-Vuong tests and the model confidence set, in or out of sample.",
    icon: Scale,
  },
  "impulse-matching": {
    question: "Which impulse responses should I match?",
    name: "Impulse matching",
    summary: "Estimate a Dynare model from the responses that are valid and relevant.",
    icon: Activity,
  },
  indirect: {
    question: "Which auxiliary model should I use?",
    name: "Indirect inference",
    summary: "Indirect inference and EMM, with the auxiliary models ranked.",
    icon: Layers,
  },
  "exact-test": {
    question: "Is my test right in a small sample?",
    name: "Exact test",
    summary: "Local and maximized Monte Carlo tests beside the asymptotic one.",
    icon: Dices,
  },
  experiment: {
    question: "How well does a method work?",
    name: "Experiment",
    summary: "Repeat any of the six on data simulated from a model that you know.",
    icon: FlaskConical,
  },
};

export const METHOD_NAMES = Object.keys(QUESTIONS) as MethodName[];

export const isMethodName = (name: string): name is MethodName => Object.hasOwn(QUESTIONS, name);
