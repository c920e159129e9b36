/** The bodies and wheels of vehicles. Each is built in a unit cube, with x forward and z up. */
import { CylinderGeometry, ExtrudeGeometry, Group, Mesh, type Object3D, Shape, Vector2 } from "three";
import type { HullStyle } from "../../../engine/block.ts";
import type { Kit } from "./solid-kit.ts";

interface Slab {
  /** Seen from the side: x and z of each corner in turn, in hundredths from the rear and from the floor. */
  outline: number[];
  /** As a share of the hull's. */
  width: number;
  paint: keyof Kit["paints"];
}

const slab = (paint: Slab["paint"], width: number, ...outline: number[]): Slab => ({ outline, width, paint });

// Sills are narrow, which leaves the wheels in sight. A window is a dark slab that stands out a little.
const HULLS: Record<HullStyle, Slab[]> = {
  car: [
    slab("body", 0.78, 2, 4, 98, 4, 100, 14, 100, 42, 0, 42, 0, 16),
    slab("body", 0.96, 0, 42, 100, 42, 98, 50, 74, 62, 3, 63),
    slab("rubber", 0.8, 14, 62, 73, 61, 58, 96, 27, 96),
    slab("body", 0.82, 26, 95, 59, 95, 55, 100, 30, 100),
    slab("body", 0.81, 42, 62, 45, 62, 44, 96, 42, 96),
  ],
  cab: [
    slab("rubber", 0.36, 0, 0, 100, 0, 100, 10, 0, 10),
    slab("body", 0.96, 62, 12, 100, 12, 100, 55, 97, 92, 92, 100, 62, 100),
    slab("rubber", 0.97, 78, 58, 100.3, 58, 98.2, 85, 78, 85),
  ],
  box: [slab("cargo", 1, 0, 6, 100, 6, 100, 100, 0, 100), slab("rubber", 0.4, 0, 0, 75, 0, 75, 6, 0, 6)],
  caravan: [
    slab("cargo", 0.84, 4, 0, 96, 0, 100, 18, 0, 18),
    slab("cargo", 1, 0, 18, 100, 18, 100, 55, 92, 92, 84, 100, 8, 100, 0, 88),
    slab("rubber", 1.01, 12, 52, 38, 52, 38, 76, 12, 76),
    slab("rubber", 1.01, 58, 52, 84, 52, 84, 76, 58, 76),
    slab("load", 1.005, 0, 36, 100, 36, 100, 41, 0, 41),
  ],
  frame: [slab("ink", 1, 0, 0, 100, 0, 100, 100, 0, 100)],
};

export function hullOf(kit: Kit, style: HullStyle = "box"): Object3D {
  const meshes = HULLS[style].map(({ outline, width, paint }) => {
    const corners = outline.flatMap((x, at) =>
      at % 2 ? [] : new Vector2(x, outline[at + 1]).divideScalar(100).subScalar(0.5),
    );
    const solid = new ExtrudeGeometry(new Shape(corners), { depth: width, bevelEnabled: false });
    return new Mesh(kit.own(solid.translate(0, 0, -width / 2).rotateX(Math.PI / 2)), kit.paints[paint]);
  });
  return shadowing(meshes);
}

/** Of radius 1 and width 1, about y. Its spokes show how it turns. */
export function wheelOf({ own, paints, shapes }: Kit): Object3D {
  const spokes = [0, 1].map((spoke) => {
    const mesh = new Mesh(shapes.box, paints.rubber).rotateY((spoke * Math.PI) / 2);
    mesh.scale.set(1.3, 1.06, spoke ? 0.1 : 0.26);
    return mesh;
  });
  const disc = (radius: number, width: number): CylinderGeometry =>
    own(new CylinderGeometry(radius, radius, width, 28));
  return shadowing([new Mesh(disc(1, 1), paints.rubber), new Mesh(disc(0.62, 1.03), paints.cargo), ...spokes]);
}

function shadowing(meshes: Mesh[]): Object3D {
  for (const mesh of meshes) mesh.castShadow = true;
  return new Group().add(...meshes);
}
