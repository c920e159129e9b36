/** Sorts a scene's parts by the view that shows them. */
import type { MechanicalDomain } from "../../../engine/block.ts";
import type { Part, Scene } from "../../../engine/scene/scene.ts";
import { type Chain, findChains } from "./chains.ts";

export interface Cast {
  chains: Chain[];
  planar: Part[];
  spatial: Part[];
}

export function isFixed({ mounts }: Scene, mount: number): boolean {
  return mounts[mount].pose.every((track) => typeof track === "number");
}

const casts = new WeakMap<Scene, Cast>();

export function castOf(scene: Scene): Cast {
  const partsIn = (domain: MechanicalDomain): Part[] => {
    const parts = scene.parts.filter(({ mounts }) => mounts.every((mount) => scene.mounts[mount].domain === domain));
    return parts.some(({ mounts }) => mounts.some((mount) => !isFixed(scene, mount))) ? parts : [];
  };
  const chainsIn = (domain: "translation" | "rotation"): Chain[] =>
    findChains(partsIn(domain), (mount) => isFixed(scene, mount), domain === "rotation");
  const cast = casts.get(scene) ?? {
    chains: [...chainsIn("translation"), ...chainsIn("rotation")],
    planar: partsIn("planar"),
    spatial: partsIn("spatial"),
  };
  casts.set(scene, cast);
  return cast;
}

export function hasMotion(scene: Scene | undefined): boolean {
  return scene !== undefined && Object.values(castOf(scene)).some(({ length }) => length > 0);
}

export function whyStill(scene: Scene): string {
  if (scene.shapeless.length > 0)
    return `the coordinates of “${scene.shapeless[0]}” have no port that gives them a place`;
  return scene.mounts.length > 0 ? "no body moves" : "the diagram has no mechanical blocks";
}
