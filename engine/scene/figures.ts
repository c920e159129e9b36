import type { Figure } from "../block.ts";
import type { Instance } from "../compile/instance.ts";

export function figuresOf(instance: Instance): Figure[] {
  const { definition, params } = instance.block.description;
  const declared = definition?.figures;
  if (declared) return typeof declared === "function" ? declared(params) : declared;
  const [first, ...others] = instance.all("port");
  if (!first) return [];
  const shape = instance.all("contact").length > 0 ? "stop" : instance.values.has("potential") ? "spring" : "link";
  const placed = instance.all("position").length > 0;
  const links = others
    .filter(({ domain }) => domain === first.domain)
    .map(({ name }): Figure => ({ shape: placed ? "link" : shape, ports: [first.name, name] }));
  if (instance.values.has("kinetic")) return [{ shape: "mass", ports: [first.name] }, ...links];
  return placed && others.length === 0 ? [{ shape: "driver", ports: [first.name] }] : links;
}
