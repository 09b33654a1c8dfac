import { type JSX, useState } from "react";
import { unitsRowOf } from "../../parsers/sap2000/column-units.ts";
import type { Tables } from "../../parsers/sap2000/table.ts";
import { currentUnits } from "../../parsers/sap2000/units.ts";
import { counted } from "../../parsers/text/suggest.ts";
import { Warnings } from "./Messages.tsx";
import { TableChart } from "./TableChart.tsx";

const MOST_ROWS = 300;

export function TablesView({ content, warnings }: { content: Tables; warnings: string[] }): JSX.Element {
  const { tables } = content;
  const [chosen, setChosen] = useState<string>();
  const table =
    tables.find(({ name }) => name === chosen) ??
    tables.find(({ name }) => /^(ELEMENT FORCES - FRAMES|JOINT COORDINATES)$/.test(name)) ??
    tables[0];
  const { fields, rows } = table;
  const units = new Map(Object.entries(unitsRowOf(content, table) ?? {}));
  const label = currentUnits(content)?.label;
  return (
    <div className="page fill">
      <div className="row">
        <label className="row">
          Table
          <select value={table.name} onChange={({ target }) => setChosen(target.value)}>
            {tables.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
        <span className="muted">
          {rows.length > MOST_ROWS && `The first ${MOST_ROWS} of `}
          {counted(rows.length, "row")}
          {label && `; units ${label}`}
        </span>
      </div>
      <Warnings warnings={warnings} />
      <TableChart key={`chart ${table.name}`} table={table} units={units} />
      <div className="cells" key={table.name}>
        <table aria-label={table.name}>
          <thead>
            <tr>
              {fields.map((field) => (
                <th key={field}>
                  {field}
                  <div className="muted">{units.get(field)}</div>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...rows.slice(0, MOST_ROWS).entries()].map(([number, row]) => (
              <tr key={number}>
                {fields.map((field, column) => (
                  <td key={field}>{row[column]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
