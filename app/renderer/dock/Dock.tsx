import { ChartBarDecreasing, ChartScatter, FileCode, Grid3x3, type LucideIcon, Sigma, Target } from "lucide-react";
import { type ReactElement, useEffect } from "react";
import { showsAll } from "../canvas/view.ts";
import { qualified, revealBlock } from "../document/store.ts";
import { EquationsPage } from "../equations/EquationsPage.tsx";
import { FlatModelPage } from "../equations/FlatModelPage.tsx";
import { EstimationPage } from "../estimation/EstimationPage.tsx";
import { useEstimation, useHasEstimator } from "../estimation/store.ts";
import { selectedBlock } from "../inspector/selected-block.ts";
import { OptimizationPage } from "../optimization/OptimizationPage.tsx";
import { useHasOptimizer } from "../optimization/OptimizeButton.tsx";
import { useOptimization } from "../optimization/store.ts";
import { SensitivityPage } from "../sensitivity/SensitivityPage.tsx";
import type { CommandId } from "../shell/commands.ts";
import { useCommand } from "../shell/IconButton.tsx";
import { SweepPage } from "../sweeps/SweepPage.tsx";
import { type DockPage, useDock } from "./store.ts";
import "./dock.css";

/** For the canvas to learn its new size. */
const SETTLING_MILLISECONDS = 60;

const PAGES: Record<DockPage, () => ReactElement> = {
  equations: EquationsPage,
  estimation: EstimationPage,
  model: FlatModelPage,
  optimization: OptimizationPage,
  sensitivities: SensitivityPage,
  sweep: SweepPage,
};

export function Dock({ page }: { page: DockPage }): ReactElement {
  // The pane may have come up over the block that it is about.
  useEffect(() => {
    const timer = setTimeout(() => {
      const selected = selectedBlock();
      if (selected && !showsAll()) revealBlock(qualified(selected.name));
    }, SETTLING_MILLISECONDS);
    return () => clearTimeout(timer);
  }, []);
  const Page = PAGES[page];
  return <Page />;
}

export function DockTabs(): ReactElement {
  const isPosed = useHasOptimizer();
  const stored = useOptimization();
  const [hasEstimator, fit] = [useHasEstimator(), useEstimation()];
  return (
    <div className="dock-tabs">
      <DockTab page="equations" command="equations" title="Equations" Icon={FileCode} />
      <DockTab page="model" command="flatModel" title="Flat model" Icon={Sigma} />
      <DockTab page="sensitivities" command="sensitivities" title="Sensitivities" Icon={ChartBarDecreasing} />
      <DockTab page="sweep" command="sweepSetup" title="Sweep setup" Icon={Grid3x3} />
      {(hasEstimator || fit) && (
        <DockTab page="estimation" command="estimation" title="Estimation" Icon={ChartScatter} />
      )}
      {(isPosed || stored) && <DockTab page="optimization" command="optimization" title="Optimization" Icon={Target} />}
    </div>
  );
}

interface TabProps {
  page: DockPage;
  command: CommandId;
  title: string;
  Icon: LucideIcon;
}

function DockTab({ page, command, title, Icon }: TabProps): ReactElement {
  const { tip, onClick } = useCommand(command);
  const isOpen = useDock((state) => state.page === page);
  return (
    <button
      type="button"
      className="button is-quiet"
      title={tip}
      aria-label={title}
      aria-pressed={isOpen}
      onClick={() => onClick()}
    >
      <Icon size={13} /> <span>{title}</span>
    </button>
  );
}
