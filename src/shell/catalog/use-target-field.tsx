import { useInfiniteQuery } from '@tanstack/react-query'
import { useEffect, useState } from 'react'
import { appSettingsPath } from '../../model/address.ts'
import type { App } from '../../model/app.ts'
import {
  TARGET_KINDS,
  type Target,
  type TargetKind,
  whyNotInstallable,
} from '../../model/target.ts'
import { queries } from '../data/queries.ts'
import { Field } from '../ui/field.tsx'

export interface TargetOption {
  label: string
  target: Target
  settingsPath: string
}

/**
 * A select of the user's targets on which the app can be enabled. It starts at the target of the
 * `preferred` kind, or else at the first.
 */
export function useTargetField(app: App, owner: string, preferred?: TargetKind) {
  const options = useTargetOptions(owner).filter(
    ({ target }) => !whyNotInstallable(target.kind, app, location.origin),
  )
  const [chosenPath, choose] = useState<string>()
  const selected =
    options.find(({ settingsPath }) => settingsPath === chosenPath) ??
    options.find(({ target }) => target.kind === preferred) ??
    options[0]

  const field = (
    <Field label="Where">
      <select value={selected?.settingsPath ?? ''} onChange={({ target }) => choose(target.value)}>
        {options.map(({ label, settingsPath }) => (
          <option key={settingsPath} value={settingsPath}>
            {label}
          </option>
        ))}
      </select>
    </Field>
  )
  return { selected, field }
}

/** The targets that a user owns, narrowest first. It is empty until the first repositories load. */
function useTargetOptions(owner: string): TargetOption[] {
  const { data, isPending, hasNextPage, isFetching, isError, fetchNextPage } = useInfiniteQuery(
    queries.repos(owner),
  )
  const needsMore = hasNextPage && !isFetching && !isError
  useEffect(() => void (needsMore && fetchNextPage()), [needsMore, fetchNextPage])
  if (isPending) return []

  const profile = { kind: 'profile', owner } as const
  return [
    ...(data ?? []).map(({ name, fullName }) => {
      const target = { kind: 'repo', owner, name } as const
      return { label: fullName, target, settingsPath: appSettingsPath(target) }
    }),
    { label: 'Your profile', target: profile, settingsPath: appSettingsPath(profile) },
    {
      label: 'Your profile and all your repositories',
      target: { kind: 'account', owner },
      settingsPath: '/-/settings/account-apps',
    },
    {
      label: 'Every page, for you alone',
      target: { kind: 'user' },
      settingsPath: '/-/settings/apps',
    },
  ]
}

/** Why the app cannot be enabled on any kind of target, or undefined if it can on some. */
export function whyNotInstallableAnywhere(app: App): string | undefined {
  if (TARGET_KINDS.some((kind) => !whyNotInstallable(kind, app, location.origin))) return undefined
  const isForUsers = app.personal === 'only' || app.modules.length + app.webhooks.length === 0
  return whyNotInstallable(isForUsers ? 'user' : 'account', app, location.origin)
}
