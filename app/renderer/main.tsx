import "@xyflow/react/dist/base.css";
import "uplot/dist/uPlot.min.css";
import "./shell/theme.css";
import "./shell/controls.css";
import { createRoot } from "react-dom/client";
import { App } from "./shell/App.tsx";
import { start } from "./shell/start.ts";

start();
const root = document.getElementById("root");
if (root) createRoot(root).render(<App />);
