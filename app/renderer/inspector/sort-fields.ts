import type { ParameterDefinition, Params } from "../../../engine/block.ts";
import { own } from "../document/records.ts";

export interface SortedFields {
  usual: ParameterDefinition[];
  expert: ParameterDefinition[];
  /** They do not apply, but have a value, which must not be out of the user's reach. */
  idle: ParameterDefinition[];
}

/** By what each declares in `appliesTo` and `isExpert`. */
export function sortFields(fields: ParameterDefinition[], params: Params | undefined): SortedFields {
  const chosen = (choice: string): unknown =>
    own(params, choice) ?? fields.find(({ name }) => name === choice)?.default;
  const applies = ({ appliesTo = {} }: ParameterDefinition): boolean =>
    Object.entries(appliesTo).every(([choice, values]) => values.includes(String(chosen(choice))));
  return {
    usual: fields.filter((field) => applies(field) && !field.isExpert),
    expert: fields.filter((field) => applies(field) && field.isExpert),
    idle: fields.filter((field) => !applies(field) && own(params, field.name) !== undefined),
  };
}
