import { useCallback, useMemo } from "react";
import { type Scene, signalsOf } from "../../../engine/scene/scene.ts";
import { useCursor } from "../plots/cursor.ts";
import { useReading } from "../plots/use-reading.ts";
import { recordedIn, type Source } from "../runs/source.ts";
import { type Reader, type Reel, readersOf, reelOf } from "./instant.ts";

const OVERVIEW_BUCKETS = 200;
/** About how many numbers are read at a time. */
const REEL_VALUES = 100_000;
const [LEAST_REEL_ROWS, MOST_REEL_ROWS] = [200, 8000];
const MOST_IMPACTS = 5000;

interface Reels {
  /** The scene that they were read for. */
  scene: Scene;
  /** The whole run, thinned, with its extremes. */
  history: Reader[];
}

/** A long run is read in stretches around the cursor, each of them with all its rows. */
export function useReels(source: Source, scene: Scene): { overview?: Reels; reel?: Reel; failure?: string } {
  const signals = useMemo(() => signalsOf(scene), [scene]);
  const rowsPerReel = Math.max(
    LEAST_REEL_ROWS,
    Math.min(MOST_REEL_ROWS, Math.ceil(REEL_VALUES / (signals.length + 1))),
  );
  const stretches = Math.ceil((2 * source.rows) / rowsPerReel) - 1;
  const length = source.reached / Math.max(1, stretches);
  const stretch = useCursor(({ time = 0 }) => Math.max(0, Math.min(stretches - 1, Math.floor(time / length) || 0)));
  const isReadable = source.rows > 0 && recordedIn(source, signals).length === signals.length;

  const overview = useReading(
    useCallback(async () => {
      if (!isReadable) return undefined;
      const rows = await source.readSeries(signals, { from: 0, to: source.reached }, OVERVIEW_BUCKETS);
      return { scene, history: readersOf(reelOf(signals, rows)) };
    }, [source, scene, signals, isReadable]),
  );
  const reel = useReading(
    useCallback(async () => {
      if (!isReadable) return undefined;
      // The margins cover the time that the next stretch takes to come.
      const span = { from: Math.max(0, (stretch - 0.5) * length), to: (stretch + 1.5) * length };
      const [rows, impacts] = await Promise.all([
        source.readRows(signals, span, 2 * rowsPerReel),
        source.readEvents({ ...span, kinds: ["impact"] }, MOST_IMPACTS),
      ]);
      return reelOf(signals, rows, impacts);
    }, [source, signals, isReadable, stretch, length, rowsPerReel]),
  );
  return { overview: overview.value, reel: reel.value, failure: overview.failure ?? reel.failure };
}
