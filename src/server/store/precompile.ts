import type { Compilable, CompiledQuery } from 'kysely'
import type { Store } from './tables.ts'

const SLOT = '\0slot '

/**
 * Builds a query once for each store, as building costs more than a lookup by key does. `build`
 * gets stand-ins for the values, so it may only pass them on as parameters, and count them.
 */
export function precompile<Values extends (string | number)[], Row>(
  build: (store: Store, ...values: Values) => Compilable<Row>,
) {
  const byStore = new WeakMap<Store, CompiledQuery<Row>[]>()
  return async (store: Store, ...values: Values): Promise<Row[]> => {
    const byCount = byStore.get(store) ?? []
    const query =
      byCount[values.length] ??
      build(store, ...(values.map((_, index) => SLOT + index) as Values)).compile()
    byCount[values.length] = query
    byStore.set(store, byCount)

    const parameters = query.parameters.map((value) =>
      typeof value === 'string' && value.startsWith(SLOT)
        ? values[Number(value.slice(SLOT.length))]
        : value,
    )
    return (await store.executeQuery<Row>({ ...query, parameters })).rows
  }
}
