/** The entry of the process that `load.ts` starts. Its one argument is the project. */
import { loadDiagram } from "../cli/load.ts";
import { packMessage } from "../service/channel.ts";
import { diagnosticsOf } from "../service/failure.ts";
import type { Loaded } from "./load.ts";

void loadDiagram(process.argv[2])
  .then(({ files = [], ...diagram }): Loaded => ({ diagram, files: [...files] }))
  .catch((thrown): Loaded => ({ diagnostics: diagnosticsOf(thrown) }))
  .then((loaded) => process.send?.(packMessage(loaded), () => process.disconnect()));
