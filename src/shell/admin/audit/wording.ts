import type { AuditEntry } from '../../../api/contract/admin/audit.ts'
import type { AuditAction } from '../../../model/audit.ts'
import { own } from '../../../model/records.ts'
import { type Phrase, say } from './phrase.ts'

interface Facts {
  app: Phrase
  /** The app with its version, if it has one. */
  release: Phrase
  user: Phrase
  /** Where it happened, with a space before it. */
  where: Phrase
  isOwn: boolean
  details: AuditEntry['details']
}

const PUBLISHERS: Record<string, string> = {
  open: 'let everyone publish',
  review: 'made publishing wait for review',
  operator: 'let only operators publish',
}

const pusherIn = ({ pushedBy }: Facts['details']) => pushedBy && `, in a push by ${pushedBy}`
const reasonIn = ({ reason }: Facts['details']) => reason && ` (“${reason}”)`

/** For each action, its name in the filter, and what follows the actor's name in its sentence. */
export const WORDING: Record<AuditAction, [label: string, predicate: (facts: Facts) => Phrase]> = {
  'app.published': [
    'App published',
    ({ release, details }) =>
      say`published ${release}${pusherIn(details)}${details.approvedBy && `, as approved by ${details.approvedBy}`}`,
  ],
  'app.submitted': [
    'App submitted',
    ({ release, details }) => say`submitted ${release} for review${pusherIn(details)}`,
  ],
  'app.approved': ['App approved', ({ release }) => say`approved ${release}`],
  'app.rejected': [
    'App rejected',
    ({ release, details }) => say`rejected ${release}${reasonIn(details)}`,
  ],
  'app.removed': ['App removed', ({ app }) => say`removed ${app} from the catalog`],
  'app.blocked': ['App blocked', ({ app, details }) => say`blocked ${app}${reasonIn(details)}`],
  'app.unblocked': [
    'App unblocked',
    ({ app, details }) => say`lifted the block on ${app}${reasonIn(details)}`,
  ],
  'app.transferred': [
    'App handed over',
    ({ app, user, details: { from } }) => say`handed ${app}${from && ` from ${from}`} to ${user}`,
  ],
  'app.enabled': ['App enabled', ({ release, where }) => say`enabled ${release}${where}`],
  'app.disabled': [
    'App disabled',
    ({ app, where, details }) =>
      say`disabled ${app}${where}${details.removed && ', and deleted its data there'}`,
  ],
  'app.consented': [
    'Update accepted',
    ({ release, where }) => say`accepted the update to ${release}${where}`,
  ],
  'app.configured': [
    'Settings changed',
    ({ app, where, details: { settings } }) =>
      say`changed the settings of ${app}${where}${settings && ` (${settings})`}`,
  ],
  'app.secret-replaced': [
    'Secret replaced',
    ({ app, details }) =>
      say`replaced the ${details.secret && `${details.secret} `}secret of ${app}`,
  ],
  'submission.withdrawn': [
    'Submission withdrawn',
    ({ release }) => say`withdrew ${release} from review`,
  ],
  'package.installed': [
    'Package installed',
    ({ release }) => say`installed the package ${release}`,
  ],
  'package.removed': ['Package removed', ({ app }) => say`removed the package ${app}`],
  'services.allowed': [
    'Services allowed',
    ({ app, user }) => say`allowed the services of ${user}’s package ${app}`,
  ],
  'services.forbidden': [
    'Services forbidden',
    ({ app, user }) => say`forbade the services of ${user}’s package ${app}`,
  ],
  'identity.granted': ['Identity shared', ({ app }) => say`let ${app} know who they are`],
  'identity.revoked': ['Identity withheld', ({ app }) => say`stopped telling ${app} who they are`],
  'oauth.granted': [
    'OAuth granted',
    ({ app, details }) => say`authorized ${app} to act for them (${details.scope})`,
  ],
  'oauth.revoked': ['OAuth revoked', ({ app }) => say`revoked their authorization of ${app}`],
  'right.granted': [
    'Right granted',
    ({ user, where, details }) => say`gave ${user} ${details.right} rights${where}`,
  ],
  'right.revoked': [
    'Right revoked',
    ({ user, where, details }) => say`took away ${user}’s ${details.right} rights${where}`,
  ],
  'token.created': [
    'Token created',
    ({ user, isOwn, details }) =>
      say`created the token “${details.name}”${!isOwn && say` for ${user}`}`,
  ],
  'token.revoked': ['Token revoked', ({ details }) => say`revoked the token “${details.name}”`],
  'user.invited': [
    'Person invited',
    ({ user }) => (user ? say`invited ${user}` : 'made an invitation link'),
  ],
  'user.uninvited': [
    'Invitation withdrawn',
    ({ user }) => say`withdrew an invitation${user && say` for ${user}`}`,
  ],
  'user.joined': [
    'Person joined',
    ({ details: { invitedBy } }) => say`joined${invitedBy && `, invited by ${invitedBy}`}`,
  ],
  'user.approved': ['Person approved', ({ user }) => say`approved the account ${user}`],
  'user.linked': ['Sign-in linked', ({ user }) => say`linked a sign-in to the account ${user}`],
  'user.disabled': ['Person disabled', ({ user }) => say`disabled the account ${user}`],
  'user.enabled': ['Person enabled', ({ user }) => say`enabled the account ${user} again`],
  'password.reset': ['Reset link made', ({ user }) => say`made a link to reset ${user}’s password`],
  'password.changed': [
    'Password changed',
    ({ details }) => say`changed their password${details.byLink && ' with a reset link'}`,
  ],
  'operator.granted': [
    'Operator named',
    ({ user, isOwn }) => (isOwn ? 'became an operator' : say`made ${user} an operator`),
  ],
  'operator.revoked': [
    'Operator removed',
    ({ user, isOwn }) =>
      isOwn ? 'stepped down as an operator' : say`removed ${user} from the operators`,
  ],
  'policy.changed': ['Policy changed', ({ details }) => describePolicy(details)],
}

function describePolicy({ publishing, userApps }: Facts['details']): string {
  const changes = [
    own(PUBLISHERS, String(publishing)),
    userApps !== undefined && `${userApps ? 'allowed' : 'forbade'} user apps`,
  ]
  return changes.filter(Boolean).join(', and ') || 'changed the policy'
}

export const labelOf = (action: AuditAction) => WORDING[action][0]
