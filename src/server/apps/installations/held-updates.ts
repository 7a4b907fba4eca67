// An update must not do more than a person has agreed to. That person is the admin of a target
// for an installation, and the owner for a package that they installed. Both follow these steps.
//
// 1. When a new version arrives, `mustHold` compares it with the version that runs there.
// 2. If the new version asks for nothing more, and this host can run it, it runs at once. Otherwise
//    it becomes a held update, and the old version goes on running. Nothing is held if it was
//    agreed to in advance, as the apps of the demo and of `oriel dev` are.
// 3. The person is shown what it asks for, with the revision of the version that they are reading.
// 4. They accept by sending that revision back. `requireReviewed` refuses if another version has
//    arrived in the meantime, so nobody agrees to a version that they have not seen. An API call
//    that enables an app and names no revision accepts the newest.
//
// A catalog app can have any number of installations, so `rollOut` keeps each old version in use
// once, in `heldVersions`. A user package has only its owner, and its row names both versions.
import type { App } from '../../../model/app.ts'
import { isConnectApp } from '../../../model/connect-app.ts'
import { type ConsentItem, newConsentItems } from '../../../model/consent-items.ts'
import { OrielError } from '../../../model/error.ts'
import { incompatibilityOf, type TargetKind } from '../../../model/target.ts'

/** Stands for the running version at a first install, when nothing has been agreed to yet. */
const NOTHING: App = {
  key: '',
  name: '',
  version: '',
  permissions: [],
  modules: [],
  assets: [],
  webhooks: [],
}

/** A version that cannot run there is held too, so that the old one keeps working. */
export function mustHold(target: TargetKind, running: App | undefined, next: App): boolean {
  const cannotRun = incompatibilityOf(next) || (target === 'everywhere' && isConnectApp(next))
  return !!cannotRun || describeHeldUpdate(target, running, next).demands.length > 0
}

/** A held update as the API shows it. */
export function describeHeldUpdate<Version extends App>(
  target: TargetKind,
  running: App | undefined,
  next: Version,
): { app: Version; demands: ConsentItem[] } {
  return { app: next, demands: newConsentItems(target, running ?? NOTHING, next) }
}

/** Finds the version that a person reviewed, or throws. `name` is the app's name, for the error. */
export function requireReviewed<Version extends { revision: string }>(
  name: string,
  versions: (Version | undefined)[],
  reviewedRevision: string,
): Version {
  const reviewed = versions.find((version) => version?.revision === reviewedRevision)
  if (reviewed) return reviewed
  throw new OrielError('conflict', `${name} has changed since you reviewed it.`)
}
