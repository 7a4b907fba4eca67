import {
  AppWindow,
  Bell,
  Check,
  Clock,
  Command,
  FileCode,
  FileSearch,
  FolderOpen,
  Link,
  type LucideIcon,
  Paintbrush,
  PanelRight,
  Puzzle,
  Radio,
  ScanSearch,
  Share2,
  SlidersHorizontal,
  Webhook,
} from 'lucide-react'
import type { App, Module } from '../../model/app.ts'
import { describeNewPermissions } from '../../model/consent-items.ts'
import { describeConditions, describeFiles } from '../../model/describe.ts'
import { describeTakenFiles } from '../../model/file-viewer.ts'
import { missingPlaceOf } from '../../model/hidden.ts'
import { hasScope } from '../../model/permissions.ts'
import { nounOf } from '../../model/target.ts'

export interface Fact {
  icon: LucideIcon
  text: string
  /** The URL that the module or asset is loaded from, or that data is sent to. */
  url?: string
  note?: string
}

const MODULE_ICONS = { tab: AppWindow, panel: PanelRight, link: Link, 'file-viewer': FileSearch }

/** Describes everything that an app adds, such as its modules, assets and routes. */
export function additionsOf(app: App): Fact[] {
  const { modules, assets, events = [], provides = [], recognizes = [] } = app
  const { routes = [], intents = [], notifications = [], services = [], settings = [] } = app
  return [
    ...modules.flatMap((module) => moduleFacts(app, module)),
    ...assets.map(({ type, url, integrity, pages }) => ({
      icon: type === 'script' ? FileCode : Paintbrush,
      text: `A ${type === 'script' ? 'script' : 'stylesheet'}${integrity ? ', pinned by its hash' : ''}`,
      url,
      note: pages && `Only on ${pages.join(', ')}`,
    })),
    ...routes.map(({ path, public: isPublic }) => ({
      icon: FolderOpen,
      text: `A ${isPublic ? 'public' : 'private'} route, ${path}`,
    })),
    ...intents.map(({ action, types }) => ({
      icon: Share2,
      text: `The action “${action}” for other apps`,
      note: `On ${types.join(', ')}`,
    })),
    ...notifications.map(({ key, description }) => ({
      icon: Bell,
      text: `A kind of notification, “${key}”`,
      note: description,
    })),
    ...services.map(({ key, trigger }) => ({
      icon: Clock,
      text: `A service on the server, “${key}”`,
      note: trigger ? `Its trigger is ${trigger}` : 'It has no trigger',
    })),
    ...(settings.length > 0
      ? [
          {
            icon: SlidersHorizontal,
            text: 'Settings',
            note: settings.map(({ label }) => label).join(', '),
          },
        ]
      : []),
    ...events.map(({ key }) => ({ icon: Radio, text: `An event of its own, “${key}”` })),
    ...provides.map(({ kind, name }) => ({ icon: Puzzle, text: `The ${kind} “${name}”` })),
    ...recognizes.map(({ description, files }) => ({
      icon: ScanSearch,
      text: `Support for “${description}”`,
      note: `Suggested where a repository has ${describeFiles(files)}`,
    })),
  ]
}

/** Describes everything that an app may learn or do. */
export function abilitiesOf(app: App): Fact[] {
  const { modules, webhooks, scopes = [], lifecycle = {}, oauthConsumer, postInstallRedirect } = app
  const anonymity =
    hasScope(scopes, 'account') || app.permissions.includes('identity')
      ? ''
      : ', but not who is looking'
  const permissions = [
    ...(modules.length > 0 ? [`Learn which page it is shown on${anonymity}`] : []),
    ...describeNewPermissions(undefined, app),
    ...(oauthConsumer ? ['Ask users to sign in to it with their account here'] : []),
  ]
  return [
    ...permissions.map((text) => ({ icon: Check, text })),
    ...webhooks.map(({ event, url }) => ({
      icon: Webhook,
      text: event === '*' ? 'Hear of all activity' : `Hear of “${event}” events`,
      url,
    })),
    ...Object.entries(lifecycle).map(([step, url]) => ({
      icon: Webhook,
      text: `Be told when it is ${step}`,
      url,
    })),
    ...(postInstallRedirect
      ? [{ icon: Link, text: 'Open a page of its own once installed', url: postInstallRedirect }]
      : []),
  ]
}

function moduleFacts(app: App, module: Module): Fact[] {
  const { type, on, label, url, when = [], commands = [] } = module
  const unknownLocation = !app.product && missingPlaceOf(module)
  const locatedNoun = unknownLocation ? type : `${module.location} page`
  const noun = module.location && !app.product ? locatedNoun : `${nounOf(app, on)} ${type}`
  const notes = [
    unknownLocation && `Not shown. ${unknownLocation} An embedding product may name it.`,
    app.product && module.location && `At “${module.location}”.`,
    type === 'file-viewer' && `For ${describeTakenFiles(module)}.`,
    when.length > 0 && `Only if ${describeConditions(when)}.`,
  ]
  return [
    {
      icon: MODULE_ICONS[type],
      text: `${/^[aeio]/i.test(noun) ? 'An' : 'A'} ${noun.replace('file-', 'file ')}, “${label}”`,
      url,
      note: notes.filter(Boolean).join(' '),
    },
    ...commands.map((command) => ({ icon: Command, text: `A command, “${command.label}”` })),
  ]
}
