import { ExternalLink } from 'lucide-react'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import type { Listing } from '../../api/contract/apps.ts'
import { developerOf } from '../../components/apps/byline.tsx'
import { requirementsOf } from '../../components/apps/wording.ts'
import { Card, Rows } from '../../components/card.tsx'
import { resourcePath } from '../../model/address.ts'
import { isHttp, parseUrl } from '../../model/urls.ts'
import { searchPath } from '../app-info/paths.ts'
import { Definition } from '../ui/definition.tsx'
import { Time } from '../ui/time.tsx'
import styles from './app-page.module.css'

type Detail = [term: string, value: ReactNode]

export function AppDetails({ app }: { app: Listing }) {
  const { publisher } = app
  const developer = developerOf(app)
  const profile = (
    <Link href={resourcePath({ kind: 'profile', owner: publisher })}>{publisher}</Link>
  )
  const categories = [...new Set(app.categories?.map((name) => name.toLowerCase()))].map((name) => (
    <Link key={name} href={searchPath({ category: name })}>
      {name}
    </Link>
  ))

  return (
    <>
      <DetailCard
        title="Details"
        details={[
          ['Product', app.surface?.productName],
          ['Version', app.version],
          ['Updated', <Time key="time" value={app.updatedAt} />],
          ['Publisher', profile],
          ['Developer', developer && `“${developer}”`],
          ['Licence', app.licence],
          ['Key', app.key],
          ['Categories', categories.length > 0 && categories],
          ['Languages', app.languages?.join(', ')],
        ]}
      />
      <DetailCard title="Requirements" details={requirementsOf(app)} />
      <Links app={app} />
    </>
  )
}

function DetailCard({ title, details }: { title: string; details: Detail[] }) {
  const known = details.filter(([, value]) => value)
  if (known.length === 0) return null
  return (
    <Card title={title}>
      <dl className={styles.details}>
        {known.map(([term, value], index) => (
          <div key={index}>
            <Definition term={term}>{value}</Definition>
          </div>
        ))}
      </dl>
    </Card>
  )
}

function Links({ app }: { app: Listing }) {
  const links = [
    { label: 'Website', url: app.website },
    ...(app.links ?? []),
    { label: 'Terms of service', url: app.terms?.url },
  ].flatMap(({ label, url = '' }) => {
    const address = parseUrl(url)
    return address && isHttp(address) ? [[label + url, { label, address }] as const] : []
  })
  if (links.length === 0) return null
  return (
    <Card title="Links">
      <Rows compact>
        {[...new Map(links)].map(([key, { label, address }]) => (
          <li key={key} className={styles.link}>
            <ExternalLink />
            <a className="truncate" href={address.href} rel="nofollow ugc noreferrer">
              {label}
            </a>
            <span className="muted truncate">{address.host}</span>
          </li>
        ))}
      </Rows>
    </Card>
  )
}
