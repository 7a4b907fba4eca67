import type { App } from '../../../model/app.ts'
import { fromNow } from '../../lib/time.ts'
import type { Store, Tables } from '../../store/tables.ts'
import { enqueueRun } from './runs.ts'
import { nextFireTime } from './triggers.ts'

const BATCH_SIZE = 100

type Timer = Omit<Tables['serviceTimers'], 'dueAt'>

function dueTime({ appId, service, trigger }: Timer, isFirst: boolean): string | null {
  const time = nextFireTime(trigger, { now: Date.now(), seed: `${appId} ${service}`, isFirst })
  return time === undefined ? null : new Date(time).toISOString()
}

/** Makes an app's timers match its services. A timer with an unchanged trigger keeps its time. */
export async function setTimers(transaction: Store, appId: string, app: App): Promise<void> {
  const old = await transaction
    .deleteFrom('serviceTimers')
    .where('appId', '=', appId)
    .returningAll()
    .execute()
  for (const { key: service, trigger } of app.services ?? []) {
    if (!trigger) continue
    const timer = { appId, service, trigger }
    const kept = old.find((each) => each.service === service && each.trigger === trigger)
    await transaction
      .insertInto('serviceTimers')
      .values(kept ?? { ...timer, dueAt: dueTime(timer, true) })
      .execute()
  }
}

/** Queues a run for each due timer. A timer that came due several times runs only once. */
export async function fireTimers(store: Store): Promise<void> {
  const due = await store
    .selectFrom('serviceTimers')
    .innerJoin('hostedApps', 'hostedApps.id', 'serviceTimers.appId')
    .innerJoin('packages', 'packages.id', 'hostedApps.runningId')
    .selectAll('serviceTimers')
    .where('dueAt', '<=', fromNow())
    .whereRef('packages.source', '=', 'hostedApps.trustedSource')
    .orderBy('dueAt')
    .limit(BATCH_SIZE)
    .execute()
  for (const timer of due) {
    await store.transaction().execute(async (transaction) => {
      // If several processes race, only the one that advances the timer queues the run.
      const { numUpdatedRows } = await transaction
        .updateTable('serviceTimers')
        .set({ dueAt: dueTime(timer, false) })
        .where((where) => where.and(timer))
        .executeTakeFirst()
      if (numUpdatedRows) await enqueueRun(transaction, timer.appId, timer.service)
    })
  }
}
