import type { App } from '../../model/app.ts'
import type { PageModule } from '../../model/page.ts'
import type { Right } from '../../model/rights.ts'
import type { Resource, TargetRef } from '../../model/target.ts'
import type { User } from './forge.ts'

// Who makes a request. `identify` works this out once, and routes read it from `c.var`.

export interface Actor extends User {
  isOperator: boolean
  /** Set on a viewer that an embedding product vouches for. One who is signed out there has no id. */
  embedGrant?: EmbedGrant
}

/** What an embedding product states about its viewer. All of it is in that product's namespace. */
export interface EmbedGrant {
  issuer: string
  /** As the product names it. */
  resource: string
  targetId: string
  ownerId: string
  right: Right
}

/** An app that calls from its own server. */
export interface AppCaller {
  appId: string
  /** For whom it acts. Absent when it acts in its own name. */
  user?: User
  scopes: string[]
  /** Set when it calls as one installation. It then reaches nothing private beyond `targets`. */
  installation?: {
    /** Null until the install has finished. */
    id: string | null
    app: App
    targets: TargetRef[]
    /** The call comes from a viewer's browser. */
    isFrame?: boolean
  }
}

/** At most one of the two is set, so a route serves apps only if it asks for `app`. */
export interface Callers {
  viewer: Actor | undefined
  app?: AppCaller
}

/** A target that the viewer may see, and their right on it. */
export interface TargetAccess extends TargetRef {
  ownerId: string
  right: Right
  /** `owner/name` for a repository, and otherwise the user's name. A product's follows its origin. */
  name: string
}

/** A module, and the resource and right that it is shown under. */
export interface ShownModule {
  module: PageModule
  access: TargetAccess
}

/** A module that the viewer really sees, on a page that they may really open. */
export interface FrameCaller extends ShownModule {
  resource: Resource
  viewer: Actor | undefined
}
