/** The contacts that an optimizer's `collisions` names. */
import { fail } from "../diagnostic.ts";
import { suggestion } from "../suggest.ts";
import type { Constraint, Origin } from "./flat-model.ts";

export function titleOf({ block, name }: Origin): string {
  return block === undefined ? name : `${block}.${name}`;
}

/** Their indices. A name is `block.contact`, or the block alone if it has just one contact. */
export function contactsNamed(names: readonly string[], constraints: readonly Constraint[]): number[] {
  const contacts = constraints.filter(({ kind }) => kind === "contact");
  return names.map((name) => {
    const ofBlock = contacts.filter(({ block }) => block === name);
    const found = contacts.find((contact) => titleOf(contact) === name) ?? (ofBlock.length === 1 && ofBlock[0]);
    if (found) return constraints.indexOf(found);
    const fault =
      ofBlock.length > 1
        ? `has several contacts. Name one: ${ofBlock.map((contact) => `"${titleOf(contact)}"`).join(", ")}.`
        : `is not a contact.${suggestion(name, contacts.map(titleOf)) || " The diagram has none."}`;
    return fail(`"collisions" names "${name}", which ${fault}`, { parameter: "collisions" });
  });
}
