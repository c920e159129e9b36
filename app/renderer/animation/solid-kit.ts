/** The shapes and paints of the 3-D view. They live on the graphics card, and so are freed together. */
import {
  BoxGeometry,
  type BufferGeometry,
  CatmullRomCurve3,
  ConeGeometry,
  CylinderGeometry,
  DoubleSide,
  LineBasicMaterial,
  type Material,
  MeshBasicMaterial,
  MeshLambertMaterial,
  Plane,
  SphereGeometry,
  TubeGeometry,
  Vector3,
} from "three";

export interface Kit {
  /** Each is of size 1, and lies along y. */
  shapes: Record<"box" | "rod" | "cone" | "coil" | "ball" | "wedge", BufferGeometry>;
  paints: Record<"body" | "stripe" | "ink" | "load" | "light" | "glass" | "mesh" | "rubber" | "cargo", Material>;
  /** Surfaces are cut off above this, where they would only hide the bodies. */
  rim: Plane;
  /** Of the theme, by the name of its variable. */
  colour(name: string): string;
  own<T extends { dispose(): void }>(thing: T): T;
  dispose(): void;
}

function helix(): CatmullRomCurve3 {
  const points = Array.from({ length: 97 }, (_, step) => {
    const [radius, angle] = [Math.min(1, step / 8, (96 - step) / 8), (step * Math.PI) / 6];
    return new Vector3(radius * Math.cos(angle), step / 96 - 0.5, radius * Math.sin(angle));
  });
  return new CatmullRomCurve3(points);
}

export function createKit(style: CSSStyleDeclaration): Kit {
  const colour = (name: string): string => style.getPropertyValue(name).trim();
  const shapes = {
    box: new BoxGeometry(),
    rod: new CylinderGeometry(1, 1, 1, 20),
    cone: new ConeGeometry(1, 1, 16),
    coil: new TubeGeometry(helix(), 160, 0.012, 5),
    ball: new SphereGeometry(1, 32, 20),
    wedge: new SphereGeometry(1.004, 8, 10, 0, Math.PI / 2, 0, Math.PI / 2),
  };
  const rim = new Plane(new Vector3(0, 0, -1));
  const paints = {
    body: new MeshLambertMaterial({ color: colour("--series-0") }),
    stripe: new MeshLambertMaterial({ color: 0xffffff }),
    rubber: new MeshLambertMaterial({ color: 0x2a2f39 }),
    cargo: new MeshLambertMaterial({ color: 0xe4e8ef }),
    ink: new MeshLambertMaterial({ color: colour("--muted") }),
    load: new MeshLambertMaterial({ color: colour("--series-1") }),
    light: new MeshBasicMaterial({ color: colour("--impact"), depthTest: false, transparent: true }),
    glass: new MeshLambertMaterial({
      color: colour("--muted"),
      side: DoubleSide,
      transparent: true,
      opacity: 0.16,
      depthWrite: false,
      clippingPlanes: [rim],
    }),
    mesh: new LineBasicMaterial({ color: colour("--muted"), transparent: true, opacity: 0.4, clippingPlanes: [rim] }),
  };
  const owned: { dispose(): void }[] = [...Object.values(shapes), ...Object.values(paints)];
  return {
    shapes,
    paints,
    rim,
    colour,
    own(thing) {
      owned.push(thing);
      return thing;
    },
    dispose() {
      for (const thing of owned) thing.dispose();
    },
  };
}
