// The current schema, which the files in migrations/ build. Every column is text or an integer, so
// SQLite and PostgreSQL treat it alike. Times are ISO 8601 text. In SQL, names are in snake_case.
import type { Kysely } from 'kysely'
import type { AppServerTables } from './tables/app-servers.ts'
import type { CatalogTables } from './tables/catalog.ts'
import type { InstallationTables } from './tables/installations.ts'
import type { MessageTables } from './tables/messages.ts'
import type { PackageTables } from './tables/packages.ts'
import type { PasswordTables } from './tables/passwords.ts'
import type { RegistryTables } from './tables/registry.ts'
import type { RepoTables } from './tables/repos.ts'
import type { UserTables } from './tables/users.ts'

/** The database, or a transaction on it. */
export type Store = Kysely<Tables>

export interface Tables
  extends UserTables,
    RepoTables,
    CatalogTables,
    InstallationTables,
    AppServerTables,
    PackageTables,
    MessageTables,
    RegistryTables,
    PasswordTables {}
