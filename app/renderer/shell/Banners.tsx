/** Lines under the toolbar, for what the user has to know but need not answer now. */
import { X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { recover, revert, saveAs } from "../document/files.ts";
import { discardRecoverable, stopOffering, useSafety } from "../document/safety.ts";
import { titleOf, useDocument } from "../document/store.ts";
import { sendDiagram } from "../document/sync.ts";
import { useEngineStatus } from "./engine-status.ts";
import { IconButton } from "./IconButton.tsx";
import "./banners.css";

interface Props {
  title: string;
  /** By label. */
  actions?: Record<string, () => unknown>;
  onDismiss?: () => void;
  children: ReactNode;
}

function Banner({ title, actions = {}, onDismiss, children }: Props): ReactElement {
  return (
    <div className="banner" role="alert">
      <p className="banner-text">
        <strong>{title}</strong> {children}
      </p>
      {Object.entries(actions).map(([label, act]) => (
        <button key={label} type="button" className="button" onClick={() => act()}>
          {label}
        </button>
      ))}
      {onDismiss && <IconButton label="Dismiss" Icon={X} onClick={onDismiss} />}
    </div>
  );
}

export function Banners(): ReactElement {
  return (
    <>
      <EngineState />
      <AutosaveFault />
      <RecoveryOffer />
      <SharedFile />
    </>
  );
}

function EngineState(): ReactElement | null {
  const { state, reason } = useEngineStatus();
  if (state === "down")
    return (
      <Banner title="The engine has stopped.">Cause: {reason ?? "unknown"}. Your edits are kept in this window.</Banner>
    );
  if (state !== "restarted") return null;
  return (
    <Banner title="The engine stopped and was restarted." onDismiss={() => useEngineStatus.setState({ state: "up" })}>
      No edit was lost, and you can run again.
    </Banner>
  );
}

function AutosaveFault(): ReactElement | null {
  const fault = useSafety((state) => state.autosaveFault);
  if (fault === undefined) return null;
  return (
    <Banner title="Autosave is not working." actions={{ "Try again": sendDiagram, "Save as…": saveAs }}>
      Your work is still open, but would not survive a crash. {fault}
    </Banner>
  );
}

function RecoveryOffer(): ReactElement | null {
  const [work, ...others] = useSafety((state) => state.recoverable);
  if (!work) return null;
  const time = new Date(work.changed).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  const runs = work.newRuns === 0 ? "" : `, with ${work.newRuns} new ${work.newRuns === 1 ? "run" : "runs"}`;
  return (
    <Banner
      title={`Unsaved work on ${work.title} was kept.`}
      actions={{ Recover: () => recover(work), Discard: () => discardRecoverable(work) }}
      onDismiss={() => stopOffering(work.id)}
    >
      <span title={work.path}>
        It is from {time}
        {runs}.
        {others.length > 0 && ` There ${others.length === 1 ? "is" : "are"} ${others.length} more after this one.`}
      </span>
    </Banner>
  );
}

function SharedFile(): ReactElement | null {
  const { file, dismissed } = useSafety();
  const title = useDocument(titleOf);
  const dismiss = (): void => useSafety.setState({ dismissed: file });
  if (file?.isChanged && !dismissed?.isChanged)
    return (
      <Banner title={`${title} has changed on disk.`} actions={{ "Load that version": revert }} onDismiss={dismiss}>
        Another window or program has saved it.
      </Banner>
    );
  if (!file?.isOpenElsewhere || dismissed) return null;
  return (
    <Banner title={`${title} is open in another window too.`} onDismiss={dismiss}>
      Save asks before it replaces what was saved there.
    </Banner>
  );
}
