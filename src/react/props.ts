import type { CSSProperties } from 'react'
import type { ProductMethods } from '../host/index.ts'
import type { ProductTypes } from '../protocol/product.ts'

/** Something went wrong. `preventDefault()` keeps it out of the console. */
export type OrielErrorEvent = CustomEvent<{ code?: string; message: string }>
/** An app wants to go to a path. `preventDefault()` leaves that to your router. */
export type OrielNavigateEvent = CustomEvent<{ path: string }>
/** A tab's address has changed. `preventDefault()` leaves the history entry to your router. */
export type OrielRouteEvent = CustomEvent<{ path: string; replace: boolean }>

/** The props of `OrielCatalog`, which the other two components have too. */
export interface CatalogProps<Product extends ProductTypes = ProductTypes> {
  /** One of the product's kinds of resource. */
  kind?: Product['kind']
  /** The resource's name. */
  resource?: string
  /** For a forge, `owner/name` in place of `kind` and `resource`. */
  repo?: string
  /** For a forge, a user's name in place of `kind` and `resource`. */
  profile?: string
  /** States who is signed in. A token from `renewToken` replaces it, until this prop changes. */
  token?: string | null
  /** Is called for the first token if there is none, and for a new one when the token expires. */
  renewToken?: () => Promise<string>
  onError?: (event: OrielErrorEvent) => void
  id?: string
  className?: string
  style?: CSSProperties
  lang?: string
}

/** The props of `OrielPanels`. */
export interface PanelsProps<Product extends ProductTypes = ProductTypes>
  extends CatalogProps<Product> {
  /** The place on the page whose modules are shown. */
  location?: Product['location']
  /** What the page is about. It is compared as JSON, so it may be a new object at each render. */
  context?: Partial<Product['context']>
  /** The product's code for its declared methods. A call runs that of the latest render. */
  methods?: ProductMethods<Product>
  /** The address of a list that `oriel bundle` made, which takes the registry's place. */
  apps?: string
  /** The viewer's right, if there is a list. Otherwise the token says. */
  right?: 'read' | 'write' | 'admin'
  /** Also injects the viewer's user apps, which get all of the page's rights. */
  userApps?: boolean
  /** The page's CSP nonce, for user apps. */
  nonce?: string
  onNavigate?: (event: OrielNavigateEvent) => void
}

/** The props of `OrielTabs`. */
export interface TabsProps<Product extends ProductTypes = ProductTypes>
  extends PanelsProps<Product> {
  /** Keeps the open tab in the address's fragment. The default is its query. */
  links?: 'fragment'
  /** A selector for the page's own tab bar, to which the tabs are added. */
  bar?: string
  /** A selector for what to hide while an app's tab is open. */
  content?: string
  /** The class of the links in `bar`. */
  linkClass?: string
  /** The class of the open tab's link in `bar`. The default is `active`. */
  activeClass?: string
  onRoute?: (event: OrielRouteEvent) => void
}

/** Without a product's types, any event may be sent. */
type EventsOf<Product extends ProductTypes> = ProductTypes extends Product
  ? Record<string, unknown>
  : Product['events']

/** An event that has no data, or whose data may be null, can be sent without any. */
type EventData<Data> = null extends Data ? [data?: Data] : [data: Data]

/** What the `ref` of `OrielTabs` or `OrielPanels` holds. It works before the script has loaded. */
export interface OrielHandle<Product extends ProductTypes = ProductTypes> {
  readonly element: HTMLElement | null
  /** Sends one of the product's events to the apps that are running. */
  emit<Name extends keyof EventsOf<Product> & string>(
    name: Name,
    ...data: EventData<EventsOf<Product>[Name]>
  ): void
  /** For a router's guard. Asks the viewer about unsaved changes, and is true if they may be lost. */
  confirmLeaving(): Promise<boolean>
}
