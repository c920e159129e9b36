/** The jobs of a worker thread that have one answer. */
import { library } from "../../../blocks/index.ts";
import type { Params } from "../../../engine/block.ts";
import type { DataPreview } from "../../../engine/data/preview.ts";
import { type Diagnostic, fail } from "../../../engine/diagnostic.ts";
import type { DataFile, Diagram } from "../../../engine/diagram/diagram.ts";
import { explainModel } from "../../../engine/explain/model.ts";
import { check, compile, orThrow } from "../../../engine/index.ts";
import type { Plan } from "../../../engine/optimize/result.ts";
import { describeScene } from "../../../engine/scene/describe.ts";
import { describeRoad } from "../../../engine/scene/roads.ts";
import type { RoadMap, Scene } from "../../../engine/scene/scene.ts";
import type { PreviewResult, Ranking, RankingQuery } from "../../protocol/protocol.ts";
import { type PreviewRequest, watchCancel } from "./messages.ts";
import { preview } from "./preview.ts";

export const QUESTIONS = {
  check: (diagram: Diagram): Diagnostic[] => check(diagram, library),
  describeModel(diagram: Diagram): string {
    const { model } = orThrow(compile(diagram, library));
    return explainModel(model);
  },
  listRecordable(diagram: Diagram): { signals: string[]; contacts: string[] } {
    const { model } = compile(diagram, library);
    const contacts = model?.constraints.flatMap(({ block, normal }) => (normal >= 0 ? (block ?? []) : []));
    return { signals: model?.defaultSignals.map(({ name }) => name) ?? [], contacts: [...new Set(contacts)] };
  },
  async previewData({ file, params }: { file: DataFile; params: Params }): Promise<DataPreview> {
    return (await import("../../../engine/data/preview.ts")).previewData(
      "fault" in file ? fail(file.fault) : file,
      params,
    );
  },
  describeScene: (diagram: Diagram): Scene => describeScene(diagram, library),
  describeRoad: ({ diagram, block }: { diagram: Diagram; block: string }): RoadMap | undefined =>
    describeRoad(diagram, library, block),
  startingPlan: async (diagram: Diagram): Promise<Plan> => (await import("./optimizing.ts")).startingPlan(diagram),
  rankParameters: async (query: RankingQuery): Promise<Ranking> => (await import("./ranking.ts")).rankParameters(query),
  preview: (request: PreviewRequest & { control: Int32Array }): PreviewResult =>
    preview(request, watchCancel(request.control)),
};

export type Questions = typeof QUESTIONS;
