/** The values of V that exceed the one before by more than the solver's error, which shows in √V. */
export function rises(V: number[], error: number): number[] {
  return V.filter((value, row) => row > 0 && Math.sqrt(value) > Math.sqrt(V[row - 1]) + error);
}
