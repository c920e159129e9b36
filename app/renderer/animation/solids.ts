/** The 3-D model of each part, and how it moves. */
import { type BufferGeometry, Group, type Material, Matrix4, Mesh, type Object3D, Vector3 } from "three";
import type { Part, Scene } from "../../../engine/scene/scene.ts";
import { type Framing, isInsideBall, type Pose, poseOf, toWorld, turned, type Vector } from "./frames.ts";
import type { Instant } from "./instant.ts";
import type { Kit } from "./solid-kit.ts";
import { sheetOf } from "./solid-sheet.ts";
import { touchOf } from "./touch.ts";
import { hullOf, wheelOf } from "./vehicle-solids.ts";

export interface Solid {
  object: Object3D;
  /** `centre` is the middle of the view. */
  update(instant: Instant, centre: Vector): void;
}

export interface Setting {
  scene: Scene;
  parts: Part[];
  kit: Kit;
  framing: Framing;
  peaks: Map<Part, number>;
}

const Y = new Vector3(0, 1, 0);

/** Between two rows a rotation matrix is not quite one, so it goes through a unit quaternion. */
function pose(object: Object3D, frame: Pose, at: Vector): void {
  const [a, b, c, d, e, f, g, h, i] = frame.rotation;
  object.quaternion.setFromRotationMatrix(new Matrix4(a, b, c, 0, d, e, f, 0, g, h, i, 0, 0, 0, 0, 1)).normalize();
  object.position.fromArray(toWorld(frame, at));
}

export function solidOf(setting: Setting, part: Part): Solid[] {
  const { scene, parts, framing, kit } = setting;
  const { shapes, paints } = kit;
  const unit = Math.hypot(...framing.view) / 100;
  const frameAt = ({ read }: Instant, end = 0): Pose => poseOf(scene, part.mounts[end], read);

  const carried = (object: Object3D, scale: Vector): Solid => {
    object.scale.fromArray(scale);
    return { object, update: (instant) => pose(object, frameAt(instant), part.at) };
  };
  const stretched = (
    shape: BufferGeometry,
    paint: Material,
    radius: number,
    ends: (instant: Instant) => Vector[],
  ): Solid => {
    const object = new Mesh(shape, paint);
    const update = (instant: Instant): void => {
      const [from, to] = ends(instant).map((end) => new Vector3(...end));
      object.visible = from.distanceTo(to) > 1e-3 * unit;
      object.scale.set(radius, from.distanceTo(to) || 1, radius);
      object.position.lerpVectors(from, to, 0.5);
      if (object.visible) object.quaternion.setFromUnitVectors(Y, to.sub(from).normalize());
    };
    return { object, update };
  };
  const light = (where: (instant: Instant) => Vector | undefined): Solid => {
    const object = new Mesh(shapes.ball, paints.light);
    object.renderOrder = 1;
    const update = (instant: Instant): void => {
      const at = instant.glow(part) > 0 ? where(instant) : undefined;
      object.visible = at !== undefined;
      if (at) object.position.fromArray(at);
      object.scale.setScalar(unit * (0.6 + 1.2 * instant.glow(part)));
    };
    return { object, update };
  };
  const origins = (instant: Instant): Vector[] => [frameAt(instant).origin, frameAt(instant, 1).origin];
  const along = (instant: Instant, lengths: number[]): Vector[] =>
    lengths.map((length) =>
      toWorld(
        frameAt(instant),
        part.direction.map((entry) => entry * length),
      ),
    );
  const radius = Math.max(part.size[0] ?? 0, unit);

  switch (part.shape) {
    case "mass": {
      const arm = stretched(shapes.rod, paints.ink, 0.6 * unit, (instant) => [
        frameAt(instant).origin,
        toWorld(frameAt(instant), part.at),
      ]);
      if (isInsideBall(parts, part)) return [arm];
      const isPoint = !part.size.some((edge) => edge > 0);
      const edges = isPoint ? [3 * unit, 3 * unit, 3 * unit] : part.size.map((edge) => Math.max(edge || 0, unit));
      return [arm, carried(new Mesh(isPoint ? shapes.ball : shapes.box, paints.body), edges)];
    }
    case "ball": {
      const ball = new Group().add(new Mesh(shapes.ball, paints.body));
      for (const [x, y] of [
        [0, 0],
        [0, 1],
        [1, 0.5],
        [1, 1.5],
      ])
        ball.add(new Mesh(shapes.wedge, paints.stripe).rotateX(x * Math.PI).rotateY((y + x / 2) * Math.PI));
      return [carried(ball, [radius, radius, radius]), light((instant) => touchOf(scene, part, instant))];
    }
    case "hull":
      return [carried(hullOf(kit, part.style), part.size)];
    case "wheel": {
      const { object, update } = carried(wheelOf(kit), [part.size[0], part.size[1], part.size[0]]);
      const spin = (instant: Instant, centre: Vector): void => {
        update(instant, centre);
        object.rotateY(instant.read(part.reads[0] ?? 0));
      };
      return [{ object, update: spin }];
    }
    case "shell":
      return [carried(new Mesh(shapes.ball, paints.glass), [radius, radius, radius])];
    case "plane":
    case "surface":
      return [sheetOf(setting, part)];
    case "hinge":
      return [
        stretched(shapes.rod, paints.ink, 1.6 * unit, (instant) => along(instant, [-3 * unit, 3 * unit])),
        light((instant) => frameAt(instant).origin),
      ];
    case "rail":
      return [stretched(shapes.rod, paints.ink, 0.4 * unit, origins), light((instant) => origins(instant)[1])];
    case "force":
    case "torque": {
      const ray =
        (shares: number[]) =>
        (instant: Instant): Vector[] => {
          const frame = frameAt(instant);
          const load = part.reads.map((track) => (20 * unit * instant.read(track)) / (setting.peaks.get(part) ?? 1));
          const reach = part.isTurning ? turned(frame, load) : load;
          return shares.map((share) => frame.origin.map((value, axis) => value + share * reach[axis]));
        };
      const heads =
        part.shape === "torque"
          ? [
              [0.8, 1],
              [0.65, 0.85],
            ]
          : [[0.8, 1]];
      return [
        stretched(shapes.rod, paints.load, 0.4 * unit, ray([0, 0.8])),
        ...heads.map((head) => stretched(shapes.cone, paints.load, 1.4 * unit, ray(head))),
      ];
    }
    case "ground":
      return [carried(new Mesh(shapes.box, paints.ink), [2 * unit, 2 * unit, 0.5 * unit])];
    case "driver":
      return [carried(new Mesh(shapes.box, paints.ink), [3 * unit, 3 * unit, 3 * unit])];
    case "spring":
      return [stretched(shapes.coil, paints.ink, 2 * unit, origins)];
    default:
      return [stretched(shapes.rod, paints.ink, 0.6 * unit, origins), light((instant) => origins(instant)[0])];
  }
}
