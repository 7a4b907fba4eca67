import type { PageLocation, UserApp } from '../model/page.ts'
import { fieldsOf, type Resource } from '../model/resource.ts'
import type { PageView } from './contract/pages.ts'
import type { Send } from './http.ts'

/** Asks which apps a page shows. Keep it small: the embed includes it, and has a size budget. */
export function createPageClient(send: Send) {
  return {
    pageView: (resource: Resource, location?: PageLocation) =>
      send<PageView>('GET', '/modules', {
        query: { ...fieldsOf(resource), ...location },
      }),
    userApps: () => send<{ userApps: UserApp[] }>('GET', '/me/assets'),
  }
}
