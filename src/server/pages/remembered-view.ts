import type { Resource } from '../../model/target.ts'
import { etagOf } from '../http/etag.ts'
import type { Actor } from '../http/router.ts'
import type { Services } from '../services.ts'
import { viewPage } from './view.ts'

/** A page's view, ready to send. It is worked out again when the store or the repository changes. */
export function rememberedView(services: Services, resource: Resource, viewer: Actor | undefined) {
  async function render() {
    const json = JSON.stringify(await viewPage(services, resource, viewer))
    return { json, etag: etagOf(json) }
  }
  const stamp =
    resource.kind === 'repo' ? services.forge.stampOf(resource.owner, resource.name) : ''
  if (stamp === undefined) return render()
  return services.remember(JSON.stringify(['view', resource, viewer, stamp]), render)
}
