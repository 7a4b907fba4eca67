'use client'

export {
  OrielCatalog,
  OrielPanels,
  OrielTabs,
} from './components.ts'
export type {
  CatalogProps,
  OrielErrorEvent,
  OrielHandle,
  OrielNavigateEvent,
  OrielRouteEvent,
  PanelsProps,
  TabsProps,
} from './props.ts'
