import { OrielPanels } from './panels-element.ts'
import { OrielTabs } from './tabs-element.ts'

// A page may load this script twice, under two addresses.
if (!customElements.get('oriel-tabs')) {
  customElements.define('oriel-tabs', OrielTabs)
  customElements.define('oriel-panels', OrielPanels)
}
