/** Puts the bodies that move along a line, or about a shaft, in a row. */
import type { Part } from "../../../engine/scene/scene.ts";

/** A mechanical wire that moves. */
export interface Station {
  mount: number;
  /** The mass, road or driver that stands for it. A wire between two links has none. */
  body?: Part;
  loads: Part[];
  /** Friction against the ground or a belt, which is drawn as a surface that the body rubs on. */
  rubs: Part[];
}

export interface Chain {
  isShaft: boolean;
  isUpright: boolean;
  /** Toward greater positions. */
  stations: Station[];
  links: Part[];
}

const BODIES = ["mass", "road", "driver"];
/** A contact's sides must be in order, where a spring's only should. */
const CONTACT_VOTES = 100;

export function findChains(parts: Part[], isFixed: (mount: number) => boolean, isShaft: boolean): Chain[] {
  const partsAt = new Map<number, Part[]>();
  for (const part of parts)
    for (const mount of new Set(part.mounts)) partsAt.set(mount, [...(partsAt.get(mount) ?? []), part]);
  const at = (mount: number): Part[] => partsAt.get(mount) ?? [];
  const linksAt = (mount: number): Part[] => at(mount).filter(({ mounts }) => new Set(mounts).size === 2);
  const bodyAt = (mount: number): Part | undefined =>
    BODIES.flatMap((body) => at(mount).filter(({ shape }) => shape === body))[0];
  const isBelt = (mount: number): boolean => {
    const shapes = linksAt(mount).map(({ shape }) => shape);
    const onlyDrags =
      shapes.includes("friction") && shapes.every((shape) => shape === "friction" || shape === "damper");
    return !isShaft && bodyAt(mount)?.shape === "driver" && onlyDrags;
  };
  const isStation = (mount: number): boolean => !isFixed(mount) && !isBelt(mount);
  const isRub = ({ shape, mounts }: Part): boolean => !isShaft && shape === "friction" && !mounts.every(isStation);
  const neighbours = (mount: number): number[] => [
    ...new Set(linksAt(mount).flatMap(({ mounts }) => mounts.filter((other) => other !== mount && isStation(other)))),
  ];

  // A walk from one end lists a simple chain in its order, whichever way round its springs were wired.
  const rankAsStart = (mount: number): number => (bodyAt(mount)?.shape === "road" ? 0 : 1 + neighbours(mount).length);
  const starts = [...partsAt.keys()].filter(isStation).sort((a, b) => rankAsStart(a) - rankAsStart(b));
  const seen = new Set<number>();
  return starts.flatMap((start): Chain[] => {
    const order: number[] = [];
    for (const stack = [start]; stack.length > 0; ) {
      const mount = stack.pop() as number;
      if (seen.has(mount)) continue;
      seen.add(mount);
      order.push(mount);
      stack.push(...neighbours(mount).reverse());
    }
    const links = [...new Set(order.flatMap(linksAt))].filter((link) => !isRub(link) && !link.mounts.some(isBelt));
    const bodies = order.flatMap((mount) => bodyAt(mount) ?? []);
    if (!bodies.some(({ shape }) => shape === "mass" || links.length > 0)) return [];
    if (bodyAt(start)?.shape !== "road" && isBackward(order, links, isShaft)) order.reverse();
    const stations = order.map((mount) => ({
      mount,
      body: bodyAt(mount),
      loads: at(mount).filter(({ shape }) => shape === "force" || shape === "torque"),
      rubs: linksAt(mount).filter(isRub),
    }));
    const isUpright = !isShaft && bodies.some(({ shape, gravity }) => shape === "road" || gravity !== 0);
    return [{ isShaft, isUpright, stations, links }];
  });
}

/** On a line, a link's first port lies at the greater position. A shaft is read from its first port, on the left. */
function isBackward(order: number[], links: Part[], isShaft: boolean): boolean {
  const votes = links.map(({ shape, mounts }) => {
    const [a, b] = mounts.map((mount) => order.indexOf(mount));
    return a < 0 || b < 0 ? 0 : Math.sign(a - b) * (shape === "contact" ? CONTACT_VOTES : 1);
  });
  return votes.reduce((sum, vote) => sum + vote, 0) * (isShaft ? -1 : 1) < 0;
}
