import { watchAddress } from './address.ts'
import { OrielCatalog } from './catalog-element.ts'
import { guardLeaving } from './guard-leaving.ts'
import { OrielPanels } from './panels-element.ts'
import { addTokens } from './styles.ts'
import { OrielTabs } from './tabs-element.ts'

// A page may load this script twice, from two URLs.
if (!customElements.get('oriel-tabs')) {
  addTokens()
  // The guard comes first, so that a move which it undoes is never shown.
  guardLeaving()
  watchAddress()
  customElements.define('oriel-tabs', OrielTabs)
  customElements.define('oriel-panels', OrielPanels)
  customElements.define('oriel-catalog', OrielCatalog)
}
