/** All plots as one picture, with those that are scrolled out of sight. Names are painted as text, and never parsed. */

const MARGIN = 12;
const LINE_HEIGHT = 18;
const GAP = 12;

interface Label {
  text: string;
  isBold?: boolean;
  /** The sample of a line that stands before the text. */
  stroke?: SVGPathElement | null;
}

/** Wrapped to the width, they stand above the chart. */
interface Strip {
  labels: Label[];
  chart?: HTMLCanvasElement | null;
}

function labelsIn(parent: Element, selector: string): Label[] {
  return [...parent.querySelectorAll(selector)].map((element) => ({
    text: (element.matches("li") ? element.querySelector("span") : element)?.textContent?.trim() ?? "",
    isBold: element.matches("strong, .run-title"),
    stroke: element.querySelector("path"),
  }));
}

function stripsOf(panel: HTMLElement): Strip[] {
  const differences = [...panel.querySelectorAll(".comparison tbody tr")].map((row) => {
    const [what, ...values] = labelsIn(row, "th, td").map(({ text }) => text);
    return { text: `${what}: ${values.join(" | ")}` };
  });
  const runs = labelsIn(panel, ".comparison thead th + th");
  const plots = [...panel.querySelectorAll(".plot")].map((plot) => ({
    labels: labelsIn(plot, "strong, .plot-unit, li, .plot-note"),
    chart: plot.querySelector("canvas"),
  }));
  const shading = panel.querySelector<HTMLSelectElement>(".plot-footer select");
  const key = [
    panel.querySelector(".is-time") && "Time in s",
    panel.querySelector(".impact-mark") && "▼ impact",
    shading?.value && `Shaded: ${shading.selectedOptions[0].text}`,
  ];
  return [
    { labels: runs.length > 0 ? [...runs, ...differences] : labelsIn(panel, ".run-title") },
    ...plots,
    { labels: key.flatMap((text) => (text ? [{ text }] : [])) },
  ];
}

/** Returns the height that it took, in CSS pixels. */
function paintStrips(
  ctx: CanvasRenderingContext2D,
  strips: Strip[],
  width: number,
  style: CSSStyleDeclaration,
): number {
  let top = MARGIN;
  for (const { labels, chart } of strips) {
    let left = MARGIN;
    for (const { text, isBold, stroke } of labels) {
      ctx.font = `${isBold ? 600 : 400} 11px ${style.fontFamily}`;
      const sample = stroke ? 26 : 0;
      const length = Math.min(sample + ctx.measureText(text).width, width - 2 * MARGIN);
      if (left + length > width - MARGIN) [left, top] = [MARGIN, top + LINE_HEIGHT];
      if (stroke) {
        ctx.strokeStyle = getComputedStyle(stroke).stroke;
        ctx.lineWidth = 2;
        ctx.setLineDash(stroke.getAttribute("stroke-dasharray")?.split(" ").map(Number) ?? []);
        ctx.stroke(new Path2D(`M${left} ${top + 8}h22`));
      }
      ctx.fillStyle = style.getPropertyValue("--text");
      ctx.fillText(text, left + sample, top + 12, length - sample + 1);
      left += length + GAP;
    }
    top += LINE_HEIGHT;
    if (chart) ctx.drawImage(chart, 0, top, chart.clientWidth, chart.clientHeight);
    top += chart ? chart.clientHeight + 4 : 0;
  }
  return top + MARGIN;
}

export async function plotsAsPng(panel: HTMLElement): Promise<Uint8Array> {
  const [strips, style, width] = [stripsOf(panel), getComputedStyle(panel), panel.clientWidth];
  const canvas = document.createElement("canvas");
  const ctx = canvas.getContext("2d") as CanvasRenderingContext2D;
  // The first pass only measures: giving the canvas its size clears it.
  const height = paintStrips(ctx, strips, width, style);
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  ctx.scale(devicePixelRatio, devicePixelRatio);
  ctx.fillStyle = style.getPropertyValue("--panel");
  ctx.fillRect(0, 0, width, height);
  paintStrips(ctx, strips, width, style);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error("The picture is too large. Close some of the plots, and export again.");
  return new Uint8Array(await blob.arrayBuffer());
}
