import { useQuery } from '@tanstack/react-query'
import { RotateCw } from 'lucide-react'
import { Link } from 'wouter'
import { Avatar } from '../../components/avatar.tsx'
import { Button } from '../../components/button.tsx'
import { PrivateTag, Tag } from '../../components/tag.tsx'
import { resourcePath } from '../../model/address.ts'
import type { ForgeResource } from '../../model/resource.ts'
import { queries } from '../data/queries.ts'
import { usePageView } from '../data/use-page-view.ts'
import { openTabIn } from '../runtime/first-frames.ts'
import { useAddress } from '../runtime/location.ts'
import { host } from '../runtime/platform.ts'
import styles from './resource-header.module.css'
import { TabBar } from './tab-bar.tsx'
import { useTabs } from './use-tabs.tsx'

const RELOAD = 'Reload this tab'

export function ResourceHeader({ resource }: { resource: ForgeResource }) {
  const { view, error, refetch } = usePageView(resource)
  const openTab = openTabIn(view?.modules, useAddress())
  const isRepo = resource.kind === 'repo'
  return (
    <div className={styles.header}>
      <div className={styles.identity}>
        <Avatar
          name={isRepo ? resource.name : resource.owner}
          size={40}
          round={!isRepo || undefined}
        />
        {isRepo ? <RepoName repo={resource} /> : <h1 className="truncate">{resource.owner}</h1>}
        {view && view.dropped > 0 && (
          <Tag tone="warning">{view.dropped} of this page’s modules could not be read</Tag>
        )}
        {error && (
          <Button title={error.message} onClick={() => refetch()}>
            Apps did not load. Retry
          </Button>
        )}
      </div>
      <div className={styles.tabs}>
        <TabBar label={isRepo ? 'Repository' : 'Profile'} tabs={useTabs(resource)} />
        {openTab && (
          <Button variant="quiet" aria-label={RELOAD} title={RELOAD} onClick={host.reloadTab}>
            <RotateCw />
          </Button>
        )}
      </div>
    </div>
  )
}

function RepoName({ repo }: { repo: ForgeResource & { kind: 'repo' } }) {
  const detail = useQuery(queries.repo(repo)).data
  return (
    <div className={styles.name}>
      <div>
        <h1 className="truncate">
          <Link href={resourcePath({ kind: 'profile', owner: repo.owner })}>{repo.owner}</Link>
          <span>/</span>
          {repo.name}
        </h1>
        {detail && (detail.isPublic ? <Tag>Public</Tag> : <PrivateTag />)}
      </div>
      <p className="muted truncate">{detail && (detail.description || 'No description')}</p>
    </div>
  )
}
