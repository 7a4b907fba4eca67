import type { Account, AccountChange } from '../../../api/contract/admin/people.ts'
import type { Variant } from '../../../components/button.tsx'

/** A change to an account, in the words of the question that comes before it. */
export interface AccountAction {
  change: AccountChange
  question: string
  consequences: string
  answer: string
  variant?: Variant
}

export function actionsFor(account: Account, choosesOperators: boolean): AccountAction[] {
  const { username, approved, operator, disabled } = account
  if (disabled) return [enable(username)]
  return [
    ...(approved ? [] : [approve(username)]),
    ...(choosesOperators ? [operator ? demote(username) : promote(username)] : []),
    disable(username),
  ]
}

const approve = (name: string): AccountAction => ({
  change: { approved: true },
  question: `Approve the name ${name}?`,
  consequences:
    'They chose this name themselves, so they own only what they push. Once approved, they also own any folder of repositories with that name.',
  answer: 'Approve name',
  variant: 'primary',
})

const promote = (name: string): AccountAction => ({
  change: { operator: true },
  question: `Make ${name} an operator?`,
  consequences: 'They can then do all that you can do here, and that includes disabling you.',
  answer: 'Make operator',
  variant: 'primary',
})

const demote = (name: string): AccountAction => ({
  change: { operator: false },
  question: `Remove ${name} as an operator?`,
  consequences: 'They keep their account, and can no longer open the console.',
  answer: 'Remove as operator',
})

const disable = (name: string): AccountAction => ({
  change: { disabled: true },
  question: `Disable ${name}?`,
  consequences:
    'They are signed out at once, and their tokens and grants to apps end. Their repositories and published apps stay, and operators look after them.',
  answer: 'Disable',
})

const enable = (name: string): AccountAction => ({
  change: { disabled: false },
  question: `Enable ${name}?`,
  consequences: 'They can sign in again. Their earlier tokens and grants do not come back.',
  answer: 'Enable',
  variant: 'primary',
})
