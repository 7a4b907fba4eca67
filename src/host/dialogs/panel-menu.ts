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
  const reload = () => frame.reload()
  const actions = new Map<string, () => unknown>([['Reload', reload]])
  if (frame.module.app.permissions.includes('identity')) {
    // The driver rejects if the viewer is signed out, and the menu then has neither item.
    const identity = await driver.identity(frame).catch(() => undefined)
    const consent = consentOf(driver)
    if (identity) actions.set('Stop telling it who I am', () => consent.revoke(frame))
    if (identity === null) actions.set('Tell it who I am', () => consent.grant(frame).then(reload))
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
