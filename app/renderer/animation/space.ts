/** The 3-D view's camera, lights and renderer. It draws only when something has changed. */
import {
  DirectionalLight,
  Fog,
  Group,
  HemisphereLight,
  PerspectiveCamera,
  Vector2,
  Vector3,
  WebGLRenderer,
  Scene as World,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { isOfVehicle, type Part, type Scene } from "../../../engine/scene/scene.ts";
import { type Framing, follow, frame } from "./frames.ts";
import { type Instant, peakLoads, type Reader } from "./instant.ts";
import { groundOf } from "./road-solid.ts";
import type { Size } from "./sketch.ts";
import { createKit, type Kit } from "./solid-kit.ts";
import { type Solid, solidOf } from "./solids.ts";

export interface Space {
  populate(scene: Scene, parts: Part[], history: Reader[]): void;
  show(instant: Instant, size: Size): void;
  turn(left: number, up: number): void;
  dispose(): void;
}

const BESIDE_MECHANISMS = [1.25, -2.3, 1.6];
const BEHIND_VEHICLES = [-1.9, -2.7, 1.35];

/** A vehicle's hull and wheels stand for its masses, joints and springs. */
function besideVehicles(parts: Part[]): Part[] {
  const dressed = new Set(parts.filter(isOfVehicle).flatMap(({ mounts }) => mounts));
  return parts.filter(
    (part) => isOfVehicle(part) || part.shape === "force" || !part.mounts.some((mount) => dressed.has(mount)),
  );
}

/** Nothing where there is no WebGL. */
export function createSpace(host: HTMLElement): Space | undefined {
  const canvas = document.createElement("canvas");
  const context = canvas.getContext("webgl2", { antialias: true, alpha: true });
  if (!context) return undefined;
  const renderer = new WebGLRenderer({ canvas, context });
  renderer.setPixelRatio(devicePixelRatio);
  renderer.setClearColor(0, 0);
  renderer.shadowMap.enabled = true;
  renderer.localClippingEnabled = true;
  host.prepend(canvas);

  // The models are scaled and moved to fit a unit sphere, so the camera keeps its place from run to run.
  const camera = new PerspectiveCamera(30, 1, 0.05, 100);
  camera.up.set(0, 0, 1);
  camera.position.fromArray(BESIDE_MECHANISMS);
  const sun = new DirectionalLight(0xffffff, 1.6);
  sun.position.set(1, -1.5, 3);
  Object.assign(sun.shadow.camera, { left: -1.5, right: 1.5, top: 1.5, bottom: -1.5 });
  sun.shadow.mapSize.setScalar(1024);
  const sky = new HemisphereLight(0xffffff, 0x777777, 1.9);
  sky.position.set(0, 0, 1);
  const models = new Group();
  const world = new World().add(sun, sky, models);
  const render = (): void => renderer.render(world, camera);
  const controls = new OrbitControls(camera, canvas);
  Object.assign(controls, { minDistance: 0.3, maxDistance: 30 });
  controls.update();
  controls.addEventListener("change", render);
  canvas.addEventListener("webglcontextrestored", render);

  let cast: { kit: Kit; framing: Framing; solids: Solid[] } | undefined;
  return {
    populate(scene, parts, history) {
      cast?.kit.dispose();
      const kit = createKit(getComputedStyle(host));
      const hasVehicles = parts.some(isOfVehicle);
      const framing = (hasVehicles ? follow : frame)(scene, parts, history);
      const setting = { scene, parts, kit, framing, peaks: peakLoads(parts, history) };
      const shown = hasVehicles ? besideVehicles(parts) : parts;
      const solids = [...shown.flatMap((part) => solidOf(setting, part)), ...(hasVehicles ? groundOf(setting) : [])];
      if (hasVehicles !== sun.castShadow) {
        camera.position.fromArray(hasVehicles ? BEHIND_VEHICLES : BESIDE_MECHANISMS);
        controls.update();
      }
      sun.castShadow = hasVehicles;
      world.fog = hasVehicles ? new Fog(kit.colour("--canvas"), 8, 45) : null;
      cast = { kit, framing, solids };
      models.clear();
      for (const { object } of cast.solids) models.add(object);
    },
    show(instant, { width, height }) {
      if (!cast) return;
      const centre = cast.framing.centre(instant.read);
      const scale = 2 / Math.hypot(...cast.framing.view);
      cast.kit.rim.constant = (scale * cast.framing.view[2]) / 2 + 0.05;
      models.scale.setScalar(scale);
      models.position.copy(new Vector3(...centre).multiplyScalar(-scale));
      for (const solid of cast.solids) solid.update(instant, centre);
      if (!renderer.getSize(new Vector2()).equals(new Vector2(width, height))) renderer.setSize(width, height, false);
      camera.aspect = width / height;
      camera.zoom = Math.min(1, camera.aspect);
      camera.updateProjectionMatrix();
      render();
    },
    turn(left, up) {
      controls.rotateLeft(left);
      controls.rotateUp(up);
    },
    dispose() {
      cast?.kit.dispose();
      controls.dispose();
      renderer.dispose();
      renderer.forceContextLoss();
      canvas.remove();
    },
  };
}
