import { join } from 'node:path'
import { scratchFolder } from './folders.ts'
import { createClone, remotesFor } from './git.ts'
import { startEmptyRegistry } from './registry.ts'

export const descriptorXml = (slug, label = 'Tab', url = 'https://app.example/') => ({
  'bitbucket-app.xml': `<app>
  <slug>${slug}</slug><name>${slug}</name>
  <repo><tab key="main" label="${label}" url="${url}"/></repo>
</app>`,
})

/** A test registry, with an empty clone and each account's remotes. */
export async function startPushing(onEnd, options?) {
  const registry = await startEmptyRegistry(onEnd, options)
  const { maintainer, contributor, anonymous, url, dataDir } = registry
  return {
    ...registry,
    clone: createClone(scratchFolder(onEnd)),
    asMaintainer: await remotesFor(maintainer, url),
    asContributor: await remotesFor(contributor, url),
    onDisk: (fullName) => join(dataDir, 'repos', `${fullName}.git`),
    /** The label of an app's tab, or undefined if the app is not in the catalog. */
    labelOf: async (key) => (await anonymous.get(`/apps/${key}`)).body.modules?.[0].label,
    inboxOf: async (caller) => (await caller.get('/me/notifications')).body.notifications,
  }
}
