import { OrielPanels } from './panels-element.ts'
import { OrielTabs } from './tabs-element.ts'

// A page may load this script twice, from two URLs.
if (!customElements.get('oriel-tabs')) {
  customElements.define('oriel-tabs', OrielTabs)
  customElements.define('oriel-panels', OrielPanels)
}
