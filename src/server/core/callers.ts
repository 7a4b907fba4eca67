import type { App } from '../../model/app.ts'
import type { PageModule } from '../../model/page.ts'
import type { PageContext } from '../../model/page-context.ts'
import type { Product } from '../../model/product.ts'
import type { Resource, ResourceFields } from '../../model/resource.ts'
import type { Right } from '../../model/rights.ts'
import type { TargetRef } from '../../model/target.ts'
import type { User } from './forge.ts'

// Who makes a request. `identify` works this out once, and routes read it from `c.var`.

export interface Actor extends User {
  isOperator: boolean
  /** Set if an embedding product vouches for the viewer. `id` is empty if they are signed out. */
  embedGrant?: EmbedGrant
  /** Set if the caller is an embedding product's server, which may only raise events. */
  eventGrant?: EventGrant
}

/** What an embedding product states about its viewer. Names and ids are scoped to that product. */
interface EmbedGrant {
  resource: Resource
  access: TargetAccess
  /** What the product vouches that the page is about. */
  context?: PageContext
}

/** The token's claims narrow it to one kind or one resource, if it has them. */
export interface EventGrant extends Partial<ResourceFields> {
  issuer: string
  resourceId?: string
}

/** An app that calls from its own server. */
export interface AppCaller {
  appId: string
  /** The user that the app acts for. Absent when it acts in its own name. */
  user?: User
  scopes: string[]
  /** Set if the app calls as one installation. It then sees nothing private outside `targets`. */
  installation?: {
    /** Null until the install has finished. */
    id: string | null
    app: App
    targets: TargetRef[]
    /** The call comes from a viewer's browser. */
    isFrame?: boolean
  }
}

/** At most one of the two is set, so a route serves apps only if it reads `app`. */
export interface Callers {
  viewer: Actor | undefined
  app?: AppCaller
}

/** A target that the viewer may see, and their right on it. */
export interface TargetAccess extends TargetRef {
  ownerId: string
  right: Right
  /** The resource's or the user's name. That of an embedded repo or profile starts with its origin. */
  name: string
  /** Set on a declared product's resource. */
  product?: Product
}

/** A module, and the resource and right that it is shown under. */
export interface ShownModule {
  module: PageModule
  access: TargetAccess
}

/** The module behind a frame's call. The server has checked that the viewer's page shows it. */
export interface FrameCaller extends ShownModule {
  resource: Resource
  viewer: Actor | undefined
}
