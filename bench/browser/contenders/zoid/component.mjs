import { create } from '@krakenjs/zoid/dist/zoid.frame.js'
import { SANDBOX } from '../../in-page/shared.mjs'

/**
 * zoid needs an app's definition on both sides. This is its smaller build, without popups.
 * @param {string} url
 */
export const defineComponent = (url) =>
  create({
    tag: new URL(url).hostname.replace('.', '-'),
    url,
    dimensions: { width: '100%', height: '100%' },
    attributes: { iframe: { sandbox: SANDBOX } },
  })
