/** Looks up a name that someone else chose, which may be "constructor". */
export function own<Value>(
  record: Record<string, Value> | undefined,
  name: string,
): Value | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined
}

/** Maps a record's values, and leaves out those that become undefined. */
export function mapValues<Value, Mapped>(
  record: Record<string, Value>,
  map: (value: Value, name: string) => Mapped | undefined,
): Record<string, Mapped> {
  const entries = Object.entries(record).map(([name, value]) => [name, map(value, name)])
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined))
}
