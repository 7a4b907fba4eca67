import { GITEA_MARK, GITEA_PATHS } from '../../model/gitea.ts'

/** Written by the template that `oriel gitea setup` installs, which may be an older release's. */
const facts = document.getElementById(GITEA_MARK)?.dataset ?? {}
const { script = '', client = '', root = '', viewer, repo, profile, number } = facts

/** Gitea takes doubled slashes as one. */
const path = location.pathname.replace(/\/+/g, '/').slice(root.length).replace(/\/$/, '')
const name = repo ?? profile ?? ''

/** What Gitea says of this page. It decides what is offered, and the registry what is allowed. */
export const page = {
  oriel: script.replace(GITEA_PATHS.script, ''),
  gitea: location.origin + root,
  clientId: client,
  /** Gitea's id of the viewer, if they are signed in. */
  viewer,
  /** The attributes that give an element this page's resource. */
  resource: (repo ? { repo } : { profile: name }) as Record<string, string>,
  home: `${root}/${name}`,
  isHome: path.toLowerCase() === `/${name.toLowerCase()}`,
  isProfile: !repo,
  isAdmin: facts.admin === 'true' || (viewer !== undefined && facts.owner === viewer),
  issue: number ? { number: Number(number), isPull: facts.pull === 'true' } : undefined,
  /** Signing in, agreeing, settings and administration. No user app runs there. */
  isSensitive:
    facts.settings === 'true' ||
    /^\/(user|login|-\/admin)(\/|$)/.test(path) ||
    document.querySelector('.page-content:is(.settings, .admin, .signin)') !== null,
}
