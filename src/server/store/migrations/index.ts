import type { Migration } from 'kysely'
import * as registry from './001-registry.ts'
import * as bridge from './002-bridge.ts'
import * as catalog from './003-catalog.ts'
import * as remoteApps from './004-remote-apps.ts'
import * as connect from './005-connect.ts'
import * as packages from './006-packages.ts'
import * as scale from './007-scale.ts'
import * as lastWrites from './008-last-writes.ts'
import * as termSets from './009-term-sets.ts'
import * as absence from './010-absence.ts'
import * as signingSecrets from './011-signing-secrets.ts'
import * as accounts from './012-accounts.ts'
import * as dropCaches from './013-drop-caches.ts'
import * as packageUses from './014-package-uses.ts'
import * as relay from './015-relay.ts'
import * as products from './016-products.ts'
import * as settings from './017-settings.ts'
import * as storageChanges from './018-storage-changes.ts'
import * as endedUses from './019-ended-uses.ts'
import * as operators from './020-operators.ts'
import * as audit from './021-audit.ts'
import * as passwords from './022-passwords.ts'
import * as blocks from './023-blocks.ts'
import * as review from './024-review.ts'
import * as bundledApps from './025-bundled-apps.ts'

/** A released migration is never edited: a change to the schema is the next number. */
export const MIGRATIONS: Record<string, Migration> = {
  '001-registry': registry,
  '002-bridge': bridge,
  '003-catalog': catalog,
  '004-remote-apps': remoteApps,
  '005-connect': connect,
  '006-packages': packages,
  '007-scale': scale,
  '008-last-writes': lastWrites,
  '009-term-sets': termSets,
  '010-absence': absence,
  '011-signing-secrets': signingSecrets,
  '012-accounts': accounts,
  '013-drop-caches': dropCaches,
  '014-package-uses': packageUses,
  '015-relay': relay,
  '016-products': products,
  '017-settings': settings,
  '018-storage-changes': storageChanges,
  '019-ended-uses': endedUses,
  '020-operators': operators,
  '021-audit': audit,
  '022-passwords': passwords,
  '023-blocks': blocks,
  '024-review': review,
  '025-bundled-apps': bundledApps,
}
