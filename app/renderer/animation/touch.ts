import { evaluateFormula } from "../../../engine/scene/formula.ts";
import type { Part, Scene } from "../../../engine/scene/scene.ts";
import { poseOf, toLocal, toWorld, turned, type Vector } from "./frames.ts";
import type { Instant } from "./instant.ts";

/** The point of a contact's ball that faces the other side. Nothing for a part that is itself that other side. */
export function touchOf(scene: Scene, ball: Part, { read, time }: Instant): Vector | undefined {
  const [first, obstacle] = scene.parts.filter(({ block }) => block === ball.block);
  if (first !== ball || !obstacle) return undefined;
  const centre = toWorld(poseOf(scene, ball.mounts[0], read), ball.at);
  const pose = poseOf(scene, obstacle.mounts[0], read);
  const local = toLocal(pose, centre);
  const outward = local.map(
    (value, axis) => (value - (obstacle.at[axis] ?? 0)) * (obstacle.shape === "shell" ? -1 : 1),
  );
  const place = local.slice(0, scene.mounts[ball.mounts[0]].domain === "planar" ? 1 : 2);
  const normal = obstacle.height
    ? upward(obstacle, time, place, ball.size[0])
    : obstacle.shape === "plane"
      ? obstacle.direction
      : outward;
  const length = Math.hypot(...normal) || 1;
  return turned(pose, normal).map((value, axis) => centre[axis] - (ball.size[0] * value) / length);
}

/** A normal of the surface where a ball above `place` rests on it. */
function upward({ height = [] }: Part, time: number, place: number[], radius: number): Vector {
  const step = 1e-3 * radius || 1e-6;
  const normalAt = (foot: number[]): Vector => {
    const heightAt = (axis: number, side: number): number =>
      evaluateFormula(height, [time, ...foot.with(axis, foot[axis] + side * step)]);
    return [...foot.map((_, axis) => (heightAt(axis, -1) - heightAt(axis, 1)) / (2 * step)), 1];
  };
  const guess = normalAt(place);
  return normalAt(place.map((value, axis) => value - (radius * guess[axis]) / Math.hypot(...guess)));
}
