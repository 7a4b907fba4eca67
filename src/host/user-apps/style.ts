import type { Asset } from '../../model/app.ts'
import { EARLY_STYLE, styleAttributes } from '../../model/user-assets.ts'
import { element } from '../ui/dom.ts'
import type { OnFailure } from './loading.ts'

/** The link for a user app's stylesheet. One that the page began with is taken over as it is. */
export function linkFor(asset: Asset, nonce: string, onFailure: OnFailure): HTMLLinkElement {
  const link =
    [...document.querySelectorAll<HTMLLinkElement>(`[${EARLY_STYLE}]`)].find(
      (early) => early.getAttribute('href') === asset.url,
    ) ?? element('link', { ...styleAttributes(asset), nonce })
  if (link.getAttribute(EARLY_STYLE) === 'error') onFailure(asset)
  else link.onerror = () => onFailure(asset)
  link.removeAttribute(EARLY_STYLE)
  return link
}
