/** MATLAB allows 63 characters; the rest is room for a number that tells two names apart. */
const LONGEST = 55;
const KEYWORDS =
  "break case catch classdef continue else elseif end for function global if otherwise parfor persistent return spmd switch try while";

/** Distinct MATLAB identifiers: `axle/wheel.x[1]` becomes `axle_wheel_x_1`. */
export function variableNames(names: readonly string[], reserved: readonly string[]): string[] {
  const taken = new Set([...reserved, ...KEYWORDS.split(" ")]);
  return names.map((name) => {
    const words = (name.match(/[A-Za-z0-9]+/g) ?? []).join("_");
    const stem = (/^[A-Za-z]/.test(words) ? words : `x${words}`).slice(0, LONGEST);
    let variable = stem;
    for (let count = 2; taken.has(variable); count++) variable = `${stem}_${count}`;
    taken.add(variable);
    return variable;
  });
}
