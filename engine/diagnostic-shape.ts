import * as z from "zod/mini";

const text = z.optional(z.string());
const number = z.optional(z.number());

/** For a diagnostic that comes from a file or from another computer. */
export const diagnosticShape = z.object({
  severity: z.enum(["error", "warning"]),
  message: z.string(),
  block: text,
  parameter: text,
  line: number,
  column: number,
  time: number,
});
