import { Compass } from 'lucide-react'
import { EmptyState } from '../../components/states.tsx'
import { useViewer } from '../data/queries.ts'
import { ButtonLink, SignInButton } from './button-link.tsx'
import { useTitle } from './use-title.ts'

export function NotFound() {
  useTitle('Page not found')
  const actions = (
    <>
      <ButtonLink href="/">Go home</ButtonLink>
      {useViewer() === null && <SignInButton />}
    </>
  )
  return (
    <EmptyState icon={Compass} title="Page not found" isPage actions={actions}>
      There is nothing at this address, or it is private and you may not see it.
    </EmptyState>
  )
}
