import { useQuery } from '@tanstack/react-query'
import type { Listing } from '../../api/contract/apps.ts'
import type { Release } from '../../api/contract/releases.ts'
import { packageApi } from '../../api/package-client.ts'
import { requirementsOf } from '../../components/apps/wording.ts'
import { Card, Rows, RowText } from '../../components/card.tsx'
import { Tag } from '../../components/tag.tsx'
import { formatBytes } from '../../model/bytes.ts'
import { toSlug } from '../../model/slug.ts'
import { useAction } from '../data/use-action.ts'
import { ButtonLink } from '../ui/button-link.tsx'
import { ConfirmButton } from '../ui/confirm-button.tsx'
import { Definition } from '../ui/definition.tsx'
import { Time } from '../ui/time.tsx'
import styles from './packages.module.css'
import { PACKAGES_PATH, packageQueries } from './queries.ts'
import { ReleaseForms } from './release-forms.tsx'

const SIGNATURES = {
  verified: <Tag tone="success">Signature verified</Tag>,
  unsigned: <Tag>Not signed</Tag>,
  superseded: <Tag tone="warning">Signed with an earlier certificate</Tag>,
} satisfies Record<Release['signature'], unknown>

export function Releases({ app, isPublisher }: { app: Listing; isPublisher: boolean }) {
  const releases = useQuery(packageQueries.releases(app.key)).data?.releases
  if (!releases?.length) return null
  return (
    <>
      <Card title="Releases">
        <Rows label="Releases">
          {releases.map((release) => (
            <ReleaseRow
              key={release.version + release.isNightly}
              release={release}
              isPublisher={isPublisher}
            />
          ))}
        </Rows>
      </Card>
      {isPublisher && <ReleaseForms />}
    </>
  )
}

function ReleaseRow({ release, isPublisher }: { release: Release; isPublisher: boolean }) {
  const { version, channel, isNightly } = release
  const needs = requirementsOf(release).map(([name, versions]) => `${name} (${versions})`)
  const remove = useAction('The release was not removed.', () => packageApi.removeRelease(release))
  const title = (
    <>
      {version} {channel !== 'stable' && <Tag tone="accent">{isNightly ? 'nightly' : channel}</Tag>}
      {SIGNATURES[release.signature]}
    </>
  )
  return (
    <li className={styles.row}>
      <RowText title={title}>
        <Time value={release.createdAt} /> ·{' '}
        <a href={release.download} rel="nofollow ugc noreferrer">
          Download ({formatBytes(release.bytes)})
        </a>
      </RowText>
      {isPublisher && (
        <ConfirmButton
          label="Remove…"
          question={`Remove release ${version}?`}
          answer="Remove"
          onConfirm={remove.mutate}
        >
          It can no longer be installed from here. Those who have it keep it.
        </ConfirmButton>
      )}
      <dl className={styles.facts}>
        {needs.length > 0 && <Definition term="Needs">{needs.join(', ')}</Definition>}
        <Definition term="sha256">
          <code>{release.sha256}</code>
        </Definition>
      </dl>
    </li>
  )
}

/** Links to the form that installs a package, with the app's slug and source filled in. */
export function InstallPackageButton({ app }: { app: Listing }) {
  const releases = useQuery(packageQueries.releases(app.key)).data?.releases
  const channel = releases?.findLast(({ version }) => version === app.version)?.channel
  const source = channel ? `registry://${app.key.toLowerCase()}/${channel}` : app.source
  if (!releases) return null
  if (!source) return <p className="muted">It has no release or source to install from.</p>
  const query = new URLSearchParams({ slug: toSlug(app.key), source })
  return (
    <ButtonLink variant="primary" href={`${PACKAGES_PATH}?${query}`}>
      Install…
    </ButtonLink>
  )
}
