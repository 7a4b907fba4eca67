import { upgradeWebSocket } from '@hono/node-server'
import type { Context } from 'hono'
import type { WSEvents } from 'hono/ws'
import { OrielError } from '../../../model/error.ts'
import { resourceIn } from '../../../model/resource.ts'
import { installationIdsOn } from '../../apps/installations/active.ts'
import { openPage } from '../../core/access.ts'
import { isDisabled } from '../../core/accounts.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter, type Env } from '../../core/router.ts'
import { topics } from '../../store/changes.ts'
import { ownersFor, withChanges } from '../bridge/storage-changes.ts'
import { targetsInView } from '../modules/view.ts'

/**
 * A WebSocket that sends "changed" whenever the apps on one page may have changed. With `?storage`,
 * it also sends "storage ID" when an installation's entries may have. A page has to ask for that,
 * since an older script takes any message for "changed".
 */
export function liveRoutes(deps: Deps<'store' | 'forge' | 'changes' | 'settings'>) {
  const { store, changes } = deps

  async function interestsOf(c: Context<Env>) {
    const { viewer } = c.var
    const { kind, resource, storage } = c.req.query()
    // A page that is not found still shows the viewer's user apps.
    const accesses = resource
      ? await openPage(deps, resourceIn({ kind, resource }), viewer).catch(ignoreUnlessTemporary)
      : undefined
    const targets = (accesses ?? [undefined]).flatMap((access) => targetsInView(access, viewer))
    const installations = await installationIdsOn(store, targets)
    const appIds = new Set(installations.map(({ appId }) => appId))
    const watchesStorage = accesses && storage !== undefined
    return {
      pageTopics: [topics.everyPage, ...targets.map(topics.target), ...[...appIds].map(topics.app)],
      running: installations.filter(({ enabled }) => enabled && watchesStorage).map(({ id }) => id),
    }
  }

  function watch(c: Context<Env>): WSEvents {
    const ownerIds = ownersFor(c.var.viewer)
    let subscriptions: (() => void)[] = []
    let watched: string[] = []
    let isOpen = true
    let work = Promise.resolve()

    function unsubscribe() {
      for (const end of subscriptions) end()
    }

    return {
      onOpen(_, socket) {
        const tellOfStorage = (id: string) => socket.send(`storage ${id}`)
        const watchStorage = (installationId: string) =>
          changes.subscribe(
            ownerIds.map((ownerId) => topics.storage({ installationId, ownerId })),
            () => tellOfStorage(installationId),
          )

        // A change can add an app to the page, so every change renews the subscription.
        async function renew() {
          const { pageTopics, running } = await interestsOf(c)
          if (!isOpen) return
          unsubscribe()
          subscriptions = [changes.subscribe(pageTopics, enqueue), ...running.map(watchStorage)]
          socket.send('changed')
          // The socket knows its viewer only from the request that opened it.
          if (c.var.viewer && (await isDisabled(store, c.var.viewer.id))) return socket.close()

          // Frames may have been running before their storage was watched.
          const added = running.filter((id) => !watched.includes(id))
          watched = running
          for (const id of await withChanges(store, added, ownerIds)) tellOfStorage(id)
        }
        function enqueue() {
          work = work.then(renew).catch(() => socket.close(1011))
        }
        enqueue()
      },
      onClose() {
        isOpen = false
        unsubscribe()
      },
    }
  }

  return createRouter().get('/live', upgradeWebSocket(watch))
}

/** A temporary fault must close the socket, so that the page reconnects and misses no change. */
function ignoreUnlessTemporary(error: unknown): undefined {
  if (error instanceof OrielError && error.code !== 'unavailable') return undefined
  throw error
}
