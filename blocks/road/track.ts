import type { BlockDefinition, Figure, Params } from "../../engine/block.ts";
import { circle } from "../frames/drawing.ts";
import { plain } from "../phrases.ts";
import { FAMILY } from "./shared.ts";
import { TRAVEL, TRAVEL_PARAMETERS } from "./travel.ts";

interface Track {
  port: string;
  suffix: string;
  n: string;
  /** Of the port's stem, in the symbol. */
  x: number;
}

function tracksOf({ tracks }: Params): Track[] {
  if (tracks === "one") return [{ port: "p", suffix: "", n: "offset", x: 60 }];
  return [
    { port: "left", suffix: "Left", n: "offset + track / 2", x: 50 },
    { port: "right", suffix: "Right", n: "offset - track / 2", x: 80 },
  ];
}

function linesOf({ port, suffix, n }: Track): string {
  return `port ${port}  # the road under the wheel
output z${suffix} = elevation(road, s, ${n}, radius) "m"  # its height
output ahead${suffix} = elevation(road, s + ${plain("preview")}, ${n}, radius) "m"  # the heights that are coming
position(${port}) = z${suffix}`;
}

export const track: BlockDefinition = {
  type: "road-track",
  title: "Wheel track",
  family: FAMILY,
  help:
    "Runs along a road, and moves a port up and down with it: one, or a left and a right one. With a radius it " +
    "follows the lowest point of a rigid wheel, which rolls over edges and bridges narrow holes. The preview gives a " +
    "controller the heights ahead. For a rear wheel, start at minus the wheelbase.",
  parameters: [
    ...TRAVEL_PARAMETERS,
    {
      kind: "number",
      name: "radius",
      label: "Wheel radius, or 0 for a point",
      unit: "m",
      min: 0,
      default: 0,
      suggested: 0.3,
    },
    { kind: "choice", name: "tracks", label: "Tracks", choices: ["one", "two"], default: "one" },
    { kind: "number", name: "track", label: "From one track to the other", unit: "m", min: 0, default: 1.5 },
  ],
  equations: (params) => [TRAVEL, ...tracksOf(params).map(linesOf)].join("\n"),
  figures: (params) =>
    tracksOf(params).map(
      ({ port, suffix }): Figure => ({
        shape: "road",
        ports: [port],
        speed: "speed",
        size: "1",
        height: [`z${suffix}`],
      }),
    ),
  symbol(params) {
    const tracks = tracksOf(params);
    const [width, height] = [80 + 40 * tracks.length, 20 + 40 * tracks.length];
    // Two ports are named, and their stems leave room for that.
    const wheel = ({ x }: Track): string =>
      `M${x} ${tracks.length > 1 ? 20 : 0}V${height - 22}${circle(x, height - 22, 10)}`;
    return {
      width,
      height,
      boxed: true,
      strokes: [
        { path: tracks.map(wheel).join("") },
        { path: `M${tracks[0].x - 16} ${height - 12}h${32 * tracks.length}`, thin: true },
      ],
      anchors: Object.fromEntries(tracks.map(({ port, x }) => [port, [{ side: "top", at: x / width }]])),
      shows: ["speed"],
    };
  },
};
