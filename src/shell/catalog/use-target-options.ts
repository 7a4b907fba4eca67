import { useInfiniteQuery } from '@tanstack/react-query'
import { useEffect } from 'react'
import { appSettingsPath } from '../../model/address.ts'
import type { Target } from '../../model/target.ts'
import { queries } from '../data/queries.ts'

export interface TargetOption {
  label: string
  target: Target
  settingsPath: string
}

/** The targets that a user owns, narrowest first. It is empty until the first repositories load. */
export function useTargetOptions(owner: string): TargetOption[] {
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
