import { watchHeight } from '../auto-height.ts'
import type { XdmChannel } from './channel.ts'

export function whenParsed(run: () => void): void {
  if (document.readyState === 'loading') addEventListener('DOMContentLoaded', run)
  else run()
}

/** The frame follows its content until the app names a height, or asks to fill the page. */
export function createSizing({ send, options }: XdmChannel, isAutomatic: boolean) {
  let stop = () => {}
  let isWanted = isAutomatic
  const setHeight = (height: unknown) => send('env.resize', ['100%', height])

  function follow(wanted: boolean): void {
    isWanted = wanted
    whenParsed(() => {
      stop()
      if (isWanted && options)
        stop = watchHeight(setHeight, { slack: 0, fills: options.isFullPage })
    })
  }
  follow(isAutomatic)

  return {
    resize(_width?: unknown, height?: unknown): void {
      follow(!height)
      if (height) setHeight(height)
    },
    sizeToParent(): void {
      // A panel has no parent to fill.
      if (!options?.isFullPage && !options?.isDialog) return
      follow(false)
      send('env.sizeToParent', [])
    },
  }
}
