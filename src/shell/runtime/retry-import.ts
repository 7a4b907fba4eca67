import { createBackoff } from '../../model/backoff.ts'
import { host } from './platform.ts'

let failing = 0
let closeNotice = () => {}

/**
 * Imports a chunk, and keeps trying if that fails. The notice offers a reload, because a chunk is
 * gone for good once the server has been upgraded.
 */
export async function retryImport<Module>(load: () => Promise<Module>): Promise<Module> {
  try {
    return await load()
  } catch {
    if (failing++ === 0) {
      const message = 'Part of this page could not be loaded. Oriel keeps trying.'
      const action = { label: 'Reload', run: () => location.reload() }
      closeNotice = host.toast({ tone: 'warning', message, action })
    }
    const loaded = await new Promise<Module>((resolve) => {
      const backoff = createBackoff(() => load().then(resolve, backoff.schedule))
      backoff.schedule()
    })
    if (--failing === 0) closeNotice()
    return loaded
  }
}
