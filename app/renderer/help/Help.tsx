import { Search } from "lucide-react";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { library } from "../../../blocks/index.ts";
import { families, search } from "../palette/search.ts";
import { LargeDialog } from "../shell/LargeDialog.tsx";
import { BlockHelp } from "./BlockHelp.tsx";
import { LanguageHelp } from "./LanguageHelp.tsx";
import { LANGUAGE_TOPIC, showHelp, useHelp } from "./store.ts";
import "./help.css";

export function Help(): ReactElement | null {
  const topic = useHelp((state) => state.topic);
  if (topic === undefined) return null;
  const definition = library.get(topic);
  return (
    <LargeDialog title="Help" onDismiss={() => showHelp(undefined)}>
      <Topics current={topic} />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and must do so by keyboard too */}
      <article className="help-page" key={topic} tabIndex={0} aria-label={definition?.title ?? "The equation language"}>
        {definition ? <BlockHelp definition={definition} /> : <LanguageHelp />}
      </article>
    </LargeDialog>
  );
}

function Topics({ current }: { current: string }): ReactElement {
  const [query, setQuery] = useState("");
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    list.current?.querySelector("[aria-current=true]")?.scrollIntoView({ block: "center" });
  }, []);

  function find(typed: string): void {
    setQuery(typed);
    const [best] = typed.trim() ? search(library, typed) : [];
    if (best) showHelp(best.type);
  }

  const link = (topic: string, title: string, family?: string): ReactElement => (
    <button
      type="button"
      key={topic}
      className="menu-item"
      aria-current={topic === current}
      onClick={() => showHelp(topic)}
    >
      <span>{title}</span> {family && <small>{family}</small>}
    </button>
  );
  const found = query.trim() ? search(library, query) : undefined;
  return (
    <nav className="help-topics" aria-label="Topics">
      <label className="search">
        <Search size={13} />
        <input
          aria-label="Search the help"
          placeholder="Search"
          data-default
          value={query}
          onChange={(event) => find(event.target.value)}
        />
      </label>
      <div ref={list}>
        {found?.map(({ type, title, family }) => link(type, title, family))}
        {found?.length === 0 && <p className="hint">No block mentions that.</p>}
        {!found && link(LANGUAGE_TOPIC, "The equation language")}
        {!found &&
          [...families(library)].map(([family, blocks]) => (
            <div key={family}>
              <h3>{family}</h3>
              {blocks.map(({ type, title }) => link(type, title))}
            </div>
          ))}
      </div>
    </nav>
  );
}
