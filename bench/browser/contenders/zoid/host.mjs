import { CONTEXT } from '../../in-page/shared.mjs'
import { runStage } from '../../in-page/stage.mjs'
import { defineComponent } from './component.mjs'

const components = new Map(scene.apps.map(({ url }) => [url, defineComponent(url)]))

void runStage((slot, { url }) => {
  const instance = components.get(url)?.({ context: CONTEXT, call() {} })
  // zoid fills its container a moment later, and the stage must see the slot as taken.
  const container = slot.appendChild(document.createElement('div'))
  container.style.height = '100%'
  void instance?.render(container)
  return () => void instance?.close()
})
