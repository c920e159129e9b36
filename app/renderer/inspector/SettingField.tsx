import type { ReactElement } from "react";
import { DEFAULT_SETTINGS } from "../../../engine/diagram/diagram.ts";
import { edit, useDocument } from "../document/store.ts";
import { Field } from "./Field.tsx";
import { readSetting, type Setting } from "./settings.ts";
import { textOfValue } from "./value-text.ts";

export function SettingField({ setting }: { setting: Setting }): ReactElement {
  const { name, label, unit, hint, choices, whenEmpty } = setting;
  const stored = useDocument(({ history }) => history.present.simulation?.[name]);

  function store(text: string): string | undefined {
    const { value, fault } = readSetting(setting, text);
    if (!fault) edit({ kind: "setSetting", name, value });
    return fault;
  }

  return (
    <Field
      id={`setting:${name}`}
      name={label}
      label={label}
      text={textOfValue(stored ?? DEFAULT_SETTINGS[name])}
      placeholder={whenEmpty}
      unit={unit}
      hint={hint}
      choices={choices}
      onCommit={store}
    />
  );
}
