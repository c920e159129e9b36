/** Records whose keys come from a file. A key such as `constructor` or `__proto__` is a name like any other. */
type Entries<T> = Readonly<Record<string, T>> | undefined;

export function own<T>(record: Entries<T>, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function withoutKeys<T>(record: Entries<T>, keys: readonly string[]): Record<string, T> {
  const dropped = new Set(keys);
  return Object.fromEntries(Object.entries(record ?? {}).filter(([key]) => !dropped.has(key)));
}

/** Without a value, the entry is removed. */
export function withEntry<T>(record: Entries<T>, key: string, value: T | undefined): Record<string, T> {
  return value === undefined ? withoutKeys(record, [key]) : { ...record, [key]: value };
}

/** The entry keeps its place, so that a renaming changes few lines of a text diagram. */
export function withKeyRenamed<T>(record: Entries<T>, from: string, to: string): Record<string, T> {
  return Object.fromEntries(Object.entries(record ?? {}).map(([key, value]) => [key === from ? to : key, value]));
}

export function unlessEmpty<T>(record: Record<string, T>): Record<string, T> | undefined {
  return Object.keys(record).length > 0 ? record : undefined;
}

/** Without a value, the field is removed. */
export function withField<T extends object, K extends keyof T>(object: T, key: K, value: T[K] | undefined): T {
  const changed = { ...object, [key]: value };
  if (value === undefined) delete changed[key];
  return changed;
}

/** The same record if no value changes, so that what was worked out from it stays good. */
export function withValuesMapped<T>(
  record: Record<string, T>,
  change: (value: T, key: string) => T,
): Record<string, T> {
  const entries = Object.entries(record).map(([key, value]) => [key, change(value, key)] as const);
  return entries.every(([key, value]) => value === record[key]) ? record : Object.fromEntries(entries);
}
