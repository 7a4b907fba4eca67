import { upgradeWebSocket } from '@hono/node-server'
import type { Context } from 'hono'
import type { WSEvents } from 'hono/ws'
import { OrielError } from '../../../model/error.ts'
import { resourceIn } from '../../../model/resource.ts'
import { appIdsOn } from '../../apps/installations/installations.ts'
import { openPage } from '../../core/access.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter, type Env } from '../../core/router.ts'
import { topics } from '../../store/changes.ts'
import { targetsInView } from './view.ts'

/** A WebSocket that sends "changed" whenever the apps on one page may have changed. */
export function liveRoutes(deps: Deps<'store' | 'forge' | 'changes' | 'settings'>) {
  const { store, changes } = deps

  async function topicsOf(c: Context<Env>): Promise<string[]> {
    const { viewer } = c.var
    const { kind, resource } = c.req.query()
    // A page that is not found still shows the viewer's user apps.
    const accesses = resource
      ? await openPage(deps, resourceIn({ kind, resource }), viewer).catch(ignoreUnlessTemporary)
      : undefined
    const targets = (accesses ?? [undefined]).flatMap((access) => targetsInView(access, viewer))
    return [...targets.map(topics.target), ...(await appIdsOn(store, targets)).map(topics.app)]
  }

  function watch(c: Context<Env>): WSEvents {
    let unsubscribe = () => {}
    let isOpen = true
    let work = Promise.resolve()
    return {
      onOpen(_, socket) {
        // A change can add an app to the page, so every change renews the subscription.
        async function renew() {
          const current = await topicsOf(c)
          if (!isOpen) return
          unsubscribe()
          unsubscribe = changes.subscribe(current, enqueue)
          socket.send('changed')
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
