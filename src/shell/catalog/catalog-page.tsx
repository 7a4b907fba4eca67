import { useInfiniteQuery, useQuery } from '@tanstack/react-query'
import { Blocks, Eye, Plus, SearchX } from 'lucide-react'
import { Link } from 'wouter'
import { useSearch } from 'wouter/use-browser-location'
import type { Listing } from '../../api/contract/apps.ts'
import { Byline } from '../../components/apps/byline.tsx'
import { blurbOf, nameOf } from '../../components/apps/wording.ts'
import { Avatar } from '../../components/avatar.tsx'
import { RowText, ShowMore } from '../../components/card.tsx'
import { EmptyState, Loaded } from '../../components/states.tsx'
import { Tag } from '../../components/tag.tsx'
import { incompatibilityOf } from '../../model/target.ts'
import { AppsDomainNotice } from '../app-info/apps-domain-notice.tsx'
import { BundledApps } from '../app-info/bundled-apps.tsx'
import { appPath, REGISTER_PATH, searchPath } from '../app-info/paths.ts'
import { catalogQueries } from '../app-info/queries.ts'
import { navigate } from '../runtime/platform.ts'
import { ButtonLink } from '../ui/button-link.tsx'
import { PageHeading } from '../ui/page-heading.tsx'
import { useTitle } from '../ui/use-title.ts'
import styles from './catalog-page.module.css'

const NO_MATCH = (
  <EmptyState icon={SearchX} title="No app matches">
    Try fewer words, or another category.
  </EmptyState>
)
const NO_APPS = (
  <EmptyState icon={Blocks} title="No apps yet">
    An operator can add the apps that come with Oriel. To write your own, run{' '}
    <code>oriel init</code>, and then <Link href={REGISTER_PATH}>publish it here</Link>.
  </EmptyState>
)

export function CatalogPage() {
  useTitle('Apps')
  const search = new URLSearchParams(useSearch())
  const q = search.get('q') ?? ''
  const category = search.get('category') || undefined
  const query = useInfiniteQuery(catalogQueries.search(q.trim(), category))
  const isFiltered = Boolean(q || category)
  const isEmpty = !isFiltered && !query.isPlaceholderData && query.data?.length === 0
  const actions = (
    <>
      {/* The preview needs a new document, which has its own Content-Security-Policy. */}
      <ButtonLink href="/-/preview" reloadDocument>
        <Eye /> Preview
      </ButtonLink>
      <ButtonLink href={REGISTER_PATH}>
        <Plus /> Register an app
      </ButtonLink>
    </>
  )

  return (
    <div className="stack">
      <PageHeading title="Apps" actions={actions}>
        Tabs, panels and themes for your repositories and your own pages.
      </PageHeading>
      <AppsDomainNotice />
      <BundledApps offersRemoved={isEmpty} />
      <input
        type="search"
        aria-label="Search apps"
        placeholder="Search by name, purpose or developer"
        maxLength={200}
        value={q}
        onChange={({ target }) =>
          navigate(searchPath({ q: target.value, category }), { replace: true })
        }
      />
      <Categories q={q} chosen={category} />
      <Loaded query={query} rows={6}>
        {(apps) =>
          apps.length === 0 ? (
            <div role="status">{isFiltered ? NO_MATCH : NO_APPS}</div>
          ) : (
            <>
              <ul className={styles.cards} aria-label="Apps">
                {apps.map((app) => (
                  <AppCard key={app.id} app={app} />
                ))}
              </ul>
              <ShowMore query={query} />
            </>
          )
        }
      </Loaded>
    </div>
  )
}

function Categories({ q, chosen }: { q: string; chosen: string | undefined }) {
  const categories = useQuery(catalogQueries.categories()).data?.categories ?? []
  // An app's page can link to a category that has too few apps to be in this list.
  const isUnlisted = chosen && !categories.some(({ name }) => name === chosen)
  const link = (category: string | undefined, apps?: number) => (
    <Link
      key={category ?? ''}
      href={searchPath({ q, category })}
      aria-current={category === chosen}
    >
      {category ?? 'All'} {!q && apps && <small>{apps}</small>}
    </Link>
  )
  return (
    <nav className={styles.categories} aria-label="Categories">
      {link(undefined)}
      {categories.map(({ name, apps }) => link(name, apps))}
      {isUnlisted && link(chosen)}
    </nav>
  )
}

function AppCard({ app }: { app: Listing }) {
  return (
    <li className="surface">
      <Avatar name={app.name} icon={app.icon} size={44} />
      <RowText title={<Link href={appPath(app)}>{nameOf(app)}</Link>}>{blurbOf(app)}</RowText>
      <div className={styles.footer}>
        <Byline app={app} />
        {app.surface && <Tag>For {app.surface.productName}</Tag>}
        {incompatibilityOf(app) && <Tag>Listed only</Tag>}
      </div>
    </li>
  )
}
