import "./without-eval";
import "@fontsource-variable/inter";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/shell.css";
import "./styles/start.css";
import "./styles/form.css";
import "./styles/report.css";
import { createRoot } from "react-dom/client";
import { App } from "./shell/app";
import { keepFocus } from "./shell/focus";
import { connect } from "./state/connect";

keepFocus();
const root = document.getElementById("root");
if (root) void connect().then(() => createRoot(root).render(<App />));
