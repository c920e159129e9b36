import { type ReactElement, useState } from "react";
import type { WorkerSettings } from "../../protocol/protocol.ts";
import { messageOf } from "../connection/client.ts";
import { Modal } from "../shell/Modal.tsx";
import { changeWorkers, showWorkers, useWorkerSettings, useWorkers } from "./store.ts";
import { WorkerList } from "./WorkerList.tsx";
import "./settings.css";

export function WorkersDialog(): ReactElement | null {
  return useWorkers((state) => state.isOpen) ? <Loaded /> : null;
}

function Loaded(): ReactElement | null {
  const settings = useWorkerSettings();
  return settings ? <Form settings={settings} /> : null;
}

type Typed = Partial<Record<"threads" | "url" | "password", string>>;

function Form({ settings }: { settings: WorkerSettings }): ReactElement {
  const { cores, threads, usesCluster, url, hasPassword } = settings;
  const [typed, setTyped] = useState<Typed>({});
  const [fault, setFault] = useState<string>();

  /** Stores what was typed, and says whether it was taken. */
  async function store(more: Parameters<typeof changeWorkers>[0] = {}): Promise<boolean> {
    const change = usesCluster
      ? { url: typed.url, password: typed.password || undefined }
      : { threads: typed.threads === undefined ? undefined : Number(typed.threads) };
    try {
      await changeWorkers(more.usesCluster === undefined ? { ...change, ...more } : more);
      setTyped({});
      setFault(undefined);
      return true;
    } catch (thrown) {
      setFault(messageOf(thrown));
      return false;
    }
  }

  const input = (name: keyof Typed, stored: string) => ({
    value: typed[name] ?? stored,
    spellCheck: false,
    autoComplete: "off",
    onChange: ({ target }: { target: { value: string } }) => setTyped({ ...typed, [name]: target.value }),
  });
  const place = (isCluster: boolean, label: string): ReactElement => (
    <label>
      <input
        type="radio"
        name="place"
        checked={usesCluster === isCluster}
        data-default={usesCluster === isCluster || undefined}
        onChange={() => store({ usesCluster: isCluster })}
      />
      {label}
    </label>
  );
  return (
    <Modal title="Workers" onDismiss={() => showWorkers(false)}>
      <form
        className="workers"
        onSubmit={(event) => {
          event.preventDefault();
          void store();
        }}
      >
        <p className="is-muted">
          Sweeps, fits and optimizations are spread over these. Results do not depend on how many there are.
        </p>
        <div className="workers-places" role="radiogroup" aria-label="Where to compute">
          {place(false, "This computer")}
          {place(true, "A cluster on Redis")}
        </div>
        {usesCluster ? (
          <div className="workers-fields">
            <label>
              Redis URL
              <span className="field-box">
                <input {...input("url", url)} placeholder="redis://HOST:PORT" />
              </span>
            </label>
            <label className="is-short">
              Password
              <span className="field-box">
                <input {...input("password", "")} type="password" placeholder={hasPassword ? "stored" : "none"} />
              </span>
            </label>
            <button type="submit" className="button">
              Connect
            </button>
          </div>
        ) : (
          <div className="workers-fields">
            <label className="is-short">
              Threads
              <span className="field-box">
                <input
                  {...input("threads", threads === 0 ? "" : String(threads))}
                  inputMode="numeric"
                  placeholder={`${cores}, one for each core`}
                />
              </span>
            </label>
          </div>
        )}
        {fault && (
          <p className="is-error" role="alert">
            {fault}
          </p>
        )}
        {usesCluster && url !== "" && <WorkerList settings={settings} />}
        <footer>
          {usesCluster && hasPassword && (
            <button type="button" className="button" onClick={() => store({ password: "" })}>
              Forget the password
            </button>
          )}
          <button
            type="button"
            className="button is-primary"
            onClick={async () => (await store()) && showWorkers(false)}
          >
            Done
          </button>
        </footer>
      </form>
    </Modal>
  );
}
