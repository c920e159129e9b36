import { BufferAttribute, BufferGeometry, Group, LineSegments, Mesh, PlaneGeometry, Quaternion, Vector3 } from "three";
import { evaluateFormula } from "../../../engine/scene/formula.ts";
import type { Part } from "../../../engine/scene/scene.ts";
import { poseOf, toLocal, toWorld } from "./frames.ts";
import type { Setting, Solid } from "./solids.ts";

const CELLS = 48;
const CELLS_PER_LINE = 4;
const ROW = CELLS + 1;

function gridLines(): number[] {
  const indices: number[] = [];
  for (let line = 0; line <= CELLS; line += CELLS_PER_LINE)
    for (let cell = 0; cell < CELLS; cell++)
      indices.push(line * ROW + cell, line * ROW + cell + 1, cell * ROW + line, (cell + 1) * ROW + line);
  return indices;
}

/** A plane or a surface has no edge, so this is the part of it under the middle of the view. Its lines stay in place. */
export function sheetOf({ scene, kit, framing }: Setting, part: Part): Solid {
  const skin = kit.own(new PlaneGeometry(1, 1, CELLS, CELLS));
  const points = new BufferAttribute(new Float32Array(3 * ROW * ROW), 3);
  skin.setAttribute("position", points);
  const lines = kit.own(new BufferGeometry().setAttribute("position", points).setIndex(gridLines()));
  const object = new Group().add(new Mesh(skin, kit.paints.glass), new LineSegments(lines, kit.paints.mesh));
  for (const child of object.children) child.frustumCulled = false;
  const { height, direction, offset } = part;
  const tilt = new Quaternion().setFromUnitVectors(
    new Vector3(0, 0, 1),
    new Vector3(...(height ? [0, 0, 1] : direction)),
  );
  const pitch = (1.2 * Math.max(framing.view[0], framing.view[1], 0.7 * framing.view[2])) / CELLS;
  const snapped = (value: number): number => pitch * CELLS_PER_LINE * Math.round(value / pitch / CELLS_PER_LINE);
  return {
    object,
    update({ read, time }, centre) {
      const pose = poseOf(scene, part.mounts[0], read);
      const middle = new Vector3(...toLocal(pose, centre)).applyQuaternion(tilt.clone().invert());
      const point = new Vector3();
      for (let index = 0; index < ROW * ROW; index++) {
        const x = snapped(middle.x) + pitch * ((index % ROW) - CELLS / 2);
        const y = snapped(middle.y) + pitch * (CELLS / 2 - Math.floor(index / ROW));
        point.set(x, y, height ? evaluateFormula(height, [time, x, y]) : offset).applyQuaternion(tilt);
        points.set(toWorld(pose, point.toArray()), 3 * index);
      }
      points.needsUpdate = true;
      skin.computeVertexNormals();
    },
  };
}
