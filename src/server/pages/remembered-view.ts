import type { PageLocation } from '../../model/page.ts'
import type { Resource } from '../../model/target.ts'
import { etagOf } from '../http/etag.ts'
import type { Actor } from '../http/router.ts'
import type { Services } from '../services.ts'
import type { Remember } from '../store/remember.ts'
import { showPage, toView } from './view.ts'

/** A page's view, ready to send. It is worked out again when what it was read from changes. */
export async function rememberedView(
  services: Services,
  remember: Remember,
  resource: Resource,
  viewer: Actor | undefined,
  spot?: PageLocation,
) {
  async function render() {
    const page = await showPage(services, resource, viewer, spot)
    const json = JSON.stringify(toView(page))
    return { json, etag: etagOf(json), sources: page.sources }
  }
  const stamp =
    resource.kind === 'repo' ? await services.forge.stampOf(resource.owner, resource.name) : ''
  // Anyone can make up contexts without end, so those would only crowd out what is worth keeping.
  if (stamp === undefined || spot?.location || spot?.context) return render()
  const key = JSON.stringify(['view', resource, viewer, stamp])
  return remember(key, render, ({ sources }) => sources)
}
