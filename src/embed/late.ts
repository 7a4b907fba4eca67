// What no frame waits for. It loads once the first frames are on their way, and not on first use,
// which may well be during an outage.
import { loadDeclared, loadTable } from '../host/methods/lookup.ts'
import rules from '../host/styles/late.css?inline'
import { relayFrameClicks } from '../host/ui/outside-click.ts'
import { sheet, sheetOf } from './styles.ts'

export { watchChanges } from '../api/live.ts'
export { checkPlace } from './check-place.ts'
export { followUsualTab } from './usual-tab.ts'

for (const { cssText } of sheetOf(rules).cssRules) sheet.insertRule(cssText, sheet.cssRules.length)
relayFrameClicks()

/** Loads the rest of the method table, with a product's own rows if it has declared any. */
export const loadMethods = (isDeclared: boolean) =>
  Promise.all([loadTable(), isDeclared && loadDeclared()])
