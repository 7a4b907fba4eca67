import { useQuery } from '@tanstack/react-query'
import { Ban } from 'lucide-react'
import type { Listing } from '../../api/contract/apps.ts'
import { AppFacts } from '../../components/apps/app-facts.tsx'
import { Byline } from '../../components/apps/byline.tsx'
import { nameOf, summaryOf } from '../../components/apps/wording.ts'
import { Avatar } from '../../components/avatar.tsx'
import { Card } from '../../components/card.tsx'
import { Caution } from '../../components/caution.tsx'
import { failedWith } from '../../components/query-client.ts'
import { EmptyState, Loaded } from '../../components/states.tsx'
import { OrielError } from '../../model/error.ts'
import { addsToTargets, incompatibilityOf } from '../../model/target.ts'
import { policyQuery } from '../app-info/policy.ts'
import { catalogQueries } from '../app-info/queries.ts'
import { queries, useHasGitea, useViewer } from '../data/queries.ts'
import { InstallPackageButton, Releases } from '../packages/releases.tsx'
import { CredentialCards } from '../publisher/credential-cards.tsx'
import { DeliveryLog } from '../publisher/delivery-log.tsx'
import { Markdown } from '../ui/markdown.tsx'
import { NotFound } from '../ui/not-found.tsx'
import { useTitle } from '../ui/use-title.ts'
import { AppDetails } from './app-details.tsx'
import styles from './app-page.module.css'
import { BackToCatalog } from './back-to-catalog.tsx'
import { EnableButton } from './enable-button.tsx'
import { ManageApp } from './manage-app.tsx'
import { OwnSubmissions } from './own-submissions.tsx'
import { Screenshots } from './screenshots.tsx'
import { whyNotInstallableAnywhere } from './use-target-field.tsx'

export function AppPage({ appKey }: { appKey: string }) {
  const query = useQuery(catalogQueries.app(appKey))
  if (query.error instanceof OrielError && query.error.details.isBlocked) {
    return (
      <EmptyState icon={Ban} title="This app is blocked" isPage>
        {query.error.message}
      </EmptyState>
    )
  }
  if (failedWith(query.error, 'not-found')) return <NotFound />
  return (
    <Loaded query={query} rows={8}>
      {(app) => <AppProfile app={app} />}
    </Loaded>
  )
}

function AppProfile({ app }: { app: Listing }) {
  useTitle(nameOf(app), 'Apps')
  const viewer = useViewer()
  const isPublisher = viewer?.isOperator || viewer?.username === app.publisher
  // The owners of an organisation in Gitea look after its apps' servers.
  const publisherView = useQuery({
    ...queries.pageView({ kind: 'profile', owner: app.publisher }),
    enabled: useHasGitea() && !!viewer && !isPublisher,
  }).data
  const runsServer = isPublisher || publisherView?.right === 'admin'
  const isOnlyUserApp = app.assets.length > 0 && app.modules.length + app.webhooks.length === 0
  const policy = useQuery({ ...policyQuery, enabled: isOnlyUserApp && !!viewer }).data
  const isTurnedOff = isOnlyUserApp && policy?.userApps === false
  const obstacle = isTurnedOff
    ? `${app.name} is a user app, and an operator has turned those off.`
    : (app.hidden ?? whyNotInstallableAnywhere(app))
  const isPageOnly = app.routes && !addsToTargets(app) && !incompatibilityOf(app)

  return (
    <div className="with-sidebar">
      <div className={styles.header}>
        <BackToCatalog />
        <div className={styles.identity}>
          <Avatar name={app.name} icon={app.icon} size={64} />
          <div>
            <h1>{[app.namePrefix, nameOf(app)].join(' ')}</h1>
            <Byline app={app} />
            {summaryOf(app) && <p className="muted">{summaryOf(app)}</p>}
          </div>
          {!obstacle && <EnableButton app={app} />}
          {app.routes && <InstallPackageButton app={app} />}
        </div>
        {obstacle && !isPageOnly && <Caution>{obstacle}</Caution>}
      </div>
      <div className="stack">
        {isPublisher && <OwnSubmissions appKey={app.key} />}
        <Screenshots app={app} />
        {(app.description || app.translations) && <Description app={app} />}
        <Card title="Plugin points and permissions" padded>
          <AppFacts app={app} />
        </Card>
        <Releases app={app} isPublisher={!!isPublisher} />
        {runsServer && <CredentialCards key={app.key} app={app} />}
        {runsServer && app.webhooks.length > 0 && <DeliveryLog appKey={app.key} />}
      </div>
      <div className="stack">
        <AppDetails app={app} />
        {isPublisher && <ManageApp app={app} />}
      </div>
    </div>
  )
}

function Description({ app }: { app: Listing }) {
  const query = useQuery(catalogQueries.description(app))
  if (query.data?.nodes.length === 0) return null
  return (
    <Card padded>
      <Loaded query={query}>
        {({ language, nodes }) => (
          <div lang={language} dir="auto">
            <Markdown nodes={nodes} />
          </div>
        )}
      </Loaded>
    </Card>
  )
}
