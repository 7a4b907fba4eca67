import type { MouseEvent } from 'react'
import { isConnectApp } from '../../model/connect-app.ts'
import type { PageModule } from '../../model/page.ts'
import type { ForgeResource } from '../../model/resource.ts'
import { reportFailure } from '../data/report-failure.ts'
import { host } from '../runtime/platform.ts'

export function followLink(module: PageModule, resource: ForgeResource): void {
  host.follow({ module, resource }).catch(reportFailure(`${module.label} could not be opened.`))
}

/** The props for the `<a>` of a link module. */
export function anchorFor(module: PageModule, resource: ForgeResource) {
  function follow(event: MouseEvent): void {
    if (event.button > 1) return
    event.preventDefault()
    followLink(module, resource)
  }
  // A Connect app's link gets its token on the click, because a token made earlier could expire.
  const needsHost = module.dialog || isConnectApp(module.app)
  return {
    target: '_blank',
    rel: 'noopener noreferrer',
    'aria-haspopup': module.dialog && ('dialog' as const),
    ...(needsHost && { onClick: follow, onAuxClick: follow }),
  }
}
