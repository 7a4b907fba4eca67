import { messageOf } from '../../model/error.ts'
import type { Frame } from '../frame/frame.ts'
import type { Runtime } from '../frame/runtime.ts'
import { pick } from '../ui/questions.ts'
import { consentOf } from './consent.ts'

/** Opens a panel's menu, where the viewer can reload it, and share or withdraw their identity. */
export async function openPanelMenu(
  frame: Frame,
  { driver, overlays, toaster }: Runtime,
): Promise<void> {
  const actions = new Map<string, () => unknown>([['Reload', () => frame.reload()]])
  if (frame.module.app.permissions.includes('identity')) {
    // The driver rejects if the viewer is signed out, and the menu then has neither item.
    const identity = await driver.identity(frame).catch(() => undefined)
    if (identity) actions.set('Stop telling it who I am', () => consentOf(driver).revoke(frame))
    if (identity === null)
      actions.set('Tell it who I am', () =>
        consentOf(driver)
          .grant(frame)
          .then(() => frame.reload()),
      )
  }
  const items = [...actions.keys()].map((label) => ({ label, value: label }))
  const chosen = await pick(
    { parent: overlays, signal: frame.visibility.untilHidden },
    { title: frame.module.app.name, items },
  ).catch(() => undefined)
  try {
    await actions.get(chosen ?? '')?.()
  } catch (error) {
    toaster.show({ tone: 'error', message: messageOf(error) })
  }
}
