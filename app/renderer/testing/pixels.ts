import type { Locator } from "@playwright/test";

/** Red, green and blue of each pixel that an element shows, row after row. */
export async function pixelsOf(element: Locator): Promise<number[][]> {
  const encoded = await element.page().evaluate(
    async (png) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context?.drawImage(image, 0, 0);
      // One string crosses to the test far sooner than a list of numbers does.
      return context?.getImageData(0, 0, image.width, image.height).data.join() ?? "";
    },
    (await element.screenshot()).toString("base64"),
  );
  const bytes = encoded.split(",").map(Number);
  return Array.from({ length: bytes.length / 4 }, (_, at) => bytes.slice(4 * at, 4 * at + 3));
}
