import { watchHeight } from '../height/auto-height.ts'
import { onLayoutChange } from '../layout-changes.ts'
import { fitToPaper } from '../print.ts'
import type { XdmChannel } from './channel.ts'

export function whenParsed(run: () => void): void {
  if (document.readyState === 'loading') addEventListener('DOMContentLoaded', run)
  else run()
}

/** Keeps the host told of a tab's full height, so that all of it can be printed. */
export function reportHeight({ send }: XdmChannel): void {
  fitToPaper()
  let reported = ''
  onLayoutChange(() => {
    const height = document.scrollingElement?.scrollHeight
    if (reported !== `${innerWidth} ${height}`) send('env.reportHeight', [height])
    reported = `${innerWidth} ${height}`
  })
}

/** With `isAutomatic`, the frame follows its content until the app names a height. */
export function createSizing({ send, options }: XdmChannel, isAutomatic: boolean) {
  let stop = () => {}
  let isWanted = isAutomatic
  const declared = options?.isFullPage ? 0 : innerHeight
  const setHeight = (height: unknown) => send('env.resize', ['100%', height])

  function follow(wanted: boolean): void {
    isWanted = wanted
    whenParsed(() => {
      stop()
      if (isWanted && options) stop = watchHeight(setHeight, { slack: 0, declared })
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
