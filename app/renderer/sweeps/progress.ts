import type { SweepProgress } from "../../../engine/sweep/result.ts";
import { counted } from "../shell/format.ts";

export function describeProgress({ count, done, failed }: SweepProgress): string {
  return `${done < count ? `${done} of ` : ""}${counted(count, "point")}${failed > 0 ? `, ${failed} failed` : ""}`;
}
