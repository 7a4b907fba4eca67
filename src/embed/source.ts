import type { Credentials } from '../api/embed-token.ts'
import { refuse } from '../host/frame/driver.ts'
import { type RegistryCalls, registryCalls } from '../host/registry-calls.ts'
import type { Resource } from '../model/resource.ts'
import { downloadList } from './download-list.ts'
import { importSideScript } from './side-scripts.ts'

/** The script is at `BASE/embed/v1.js`, where the base may be a path of the page's own site. */
export const BASE_URL = import.meta.url.replace(/\/embed\/[^/]*$/, '')

const requestedLists = new Set<string>()

/** What an element shows. Elements with the same place share their frames' host. */
export interface Place {
  resource: Resource
  location?: string
  /** The address of a list that `oriel bundle` made, which takes the registry's place. */
  list?: string
  /** The viewer's right, if there is a list. Without it, they are signed out and may read. */
  right?: string
}

/** Where a place's apps come from. */
export type Source = Omit<RegistryCalls, 'send'> & Partial<RegistryCalls>

export function sourceOf({ list, right }: Place, credentials: () => Credentials): Source {
  if (!list) return registryCalls(BASE_URL, credentials)
  return {
    // No admin can switch a listed app off.
    driver: { findOffers: refuse('start intents'), revocation: async () => undefined },
    async view(...page) {
      // The list and the code that reads it load side by side. That code reports a failed download.
      const download = requestedLists.has(list) ? undefined : downloadList(list)
      download?.catch(() => {})
      requestedLists.add(list)
      const { viewOfList } = await importSideScript('./list.js')
      return viewOfList(list, download, right, ...page)
    },
  }
}
