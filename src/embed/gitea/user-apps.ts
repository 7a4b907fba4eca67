import { type Credentials, sendWithToken } from '../../api/embed-token.ts'
import { createPageClient } from '../../api/page-client.ts'
import { asksForSafeMode } from '../../model/user-assets.ts'
import { page } from './page.ts'

/** No element does this, since most of Gitea's pages are about no repository or profile. */
export async function runUserApps(credentials: Credentials): Promise<void> {
  if (asksForSafeMode(location)) return
  const holder = { ...credentials }
  const { userApps } = await createPageClient(sendWithToken(page.oriel, () => holder)).userApps()
  if (userApps.length > 0) (await import('./inject.ts')).inject(userApps)
}
