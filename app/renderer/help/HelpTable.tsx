import type { ReactElement } from "react";

interface Props {
  title: string;
  columns: string[];
  /** The first cell of each is code, and differs from the others'. */
  rows: readonly (readonly (string | undefined)[])[];
}

export function HelpTable({ title, columns, rows }: Props): ReactElement | null {
  if (rows.length === 0) return null;
  return (
    <>
      <h4>{title}</h4>
      <table aria-label={title}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column}>{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row[0]}>
              {columns.map((column, index) => (
                <td key={column}>{row[index]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
