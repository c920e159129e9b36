import type { ReactElement } from "react";
import type { DataPreview } from "../../../engine/data/preview.ts";
import { columnLabel } from "./ImportSettings.tsx";
import { changeImport } from "./store.ts";

/** The first rows as the file has them. A click on a header makes that the column of values. */
export function CellTable({ preview: { columns, chosen, lines } }: { preview: DataPreview }): ReactElement {
  const roleOf = (at: number): string | undefined =>
    at === chosen.column ? "is-value" : at === chosen.time ? "is-time" : undefined;
  return (
    <div className="import-cells">
      <table aria-label="First rows">
        <thead>
          <tr>
            <th scope="col">Row</th>
            {columns.map((column, at) => (
              <th key={column.key} scope="col" className={roleOf(at)}>
                <button
                  type="button"
                  aria-pressed={at === chosen.column}
                  onClick={() => changeImport({ column: column.key, unit: undefined })}
                >
                  {columnLabel(column)}
                  {column.unit && !column.name.includes(column.unit) && <small> {column.unit}</small>}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {lines.map((line, row) => (
            <tr key={line}>
              <th scope="row">{line}</th>
              {columns.map(({ key, cells }, at) => (
                <td key={key} className={roleOf(at)}>
                  {cells[row]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
