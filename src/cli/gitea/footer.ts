import { appendFile, mkdir, readFile, rm, stat, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { GITEA_MARK, GITEA_PATHS } from '../../model/gitea.ts'
import type { GiteaLink } from '../../server/compat/gitea/link.ts'
import { giveTo, ifAbsent } from '../paths.ts'

const BEGIN = '{{/* Oriel begins.'
const END = '{{/* Oriel ends. */}}'
const MAX_BYTES = 1024 * 1024

type Parts = Pick<GiteaLink, 'publicUrl' | 'clientId'>

export const footerIn = (custom: string) => join(custom, 'templates', 'custom', 'footer.tmpl')

/** What every page of Gitea holds once it has read the template. */
export const markOf = ({ publicUrl, clientId }: Parts) =>
  `id="${GITEA_MARK}" hidden data-script="${publicUrl}${GITEA_PATHS.script}" data-client="${clientId}"`

// A page's load event waits for an import, and not for a fetch. So the script is imported only once
// Oriel has answered, and an Oriel that hangs holds nothing up.
const linesFor = (
  parts: Parts,
) => `${BEGIN} "oriel gitea setup" writes these lines, and "oriel gitea remove" takes them out. */}}
<div ${markOf(parts)} data-root="{{AppSubUrl}}"
  {{if .IsSigned}}data-viewer="{{.SignedUserID}}"{{end}}
  {{if or .PageIsRepoSettings .PageIsOrgSettings}}data-settings="true"{{end}}
  {{if .Repository}}data-repo="{{.Repository.FullName}}" data-admin="{{.Permission.IsAdmin}}"
    {{if .Issue}}data-number="{{.Issue.Index}}" data-pull="{{.Issue.IsPull}}"{{end}}
  {{else if .ContextUser}}data-profile="{{.ContextUser.Name}}" data-owner="{{.ContextUser.ID}}" data-admin="{{.IsOrganizationOwner}}"{{end}}></div>
{{if not .IsSigned}}<script>try { localStorage.removeItem('${GITEA_MARK}') } catch {}</script>{{end}}
{{if and (or .IsSigned .Repository .ContextUser) (not (or .PageIsAdmin .PageIsUserSettings .Application))}}<script>{
  const { script } = document.getElementById('${GITEA_MARK}').dataset
  fetch(script).then((answer) => answer.text()).then(() => import(script)).catch(() => {})
}</script>{{end}}
${END}
`

/** A template's text around Oriel's lines. It is read as Latin-1, which keeps every byte as it is. */
export async function readFooter(custom: string) {
  const file = footerIn(custom)
  const text = await readFile(file, 'latin1').catch(ifAbsent)
  if (text === undefined) return undefined
  if (text.includes('\0') || text.length > MAX_BYTES)
    throw new Error(`${file} must be UTF-8 text of up to 1 MB.`)
  const [begins, ends] = [text.split(BEGIN).length - 1, text.split(END).length - 1]
  if (begins + ends === 0) return { before: text, lines: '', after: '' }
  const [begin, end] = [text.indexOf(BEGIN), text.indexOf(END)]
  if (begins !== 1 || ends !== 1 || end < begin)
    throw new Error(`${file} has Oriel’s lines twice, or in part. Delete them, and try again.`)
  const [last = END] = /^.*?\}\}(\r?\n)?/.exec(text.slice(end)) ?? []
  const stop = end + last.length
  return { before: text.slice(0, begin), lines: text.slice(begin, stop), after: text.slice(stop) }
}

export async function hasCurrentLines(custom: string, parts: Parts): Promise<boolean> {
  return (await readFooter(custom))?.lines.replaceAll('\r\n', '\n') === linesFor(parts)
}

/** Returns whether the file has changed. It is written in place, and so keeps its owner and links. */
export async function addLines(custom: string, parts: Parts): Promise<boolean> {
  if (await hasCurrentLines(custom, parts)) return false
  const [file, lines, footer] = [footerIn(custom), linesFor(parts), await readFooter(custom)]
  if (footer?.lines) await writeFile(file, footer.before + lines + footer.after, 'latin1')
  else if (footer) await appendFile(file, `\n${lines}`)
  else {
    const isFirst = (await mkdir(dirname(file), { recursive: true })) !== undefined
    await writeFile(file, lines)
    await giveTo(
      await stat(custom),
      isFirst ? [dirname(dirname(file)), dirname(file), file] : [file],
    )
  }
  return true
}

/** Leaves the file as it was before `addLines`, and deletes it if that had made it. */
export async function removeLines(custom: string): Promise<void> {
  const { before = '', lines, after = '' } = (await readFooter(custom)) ?? {}
  if (!lines) return
  if (!before && !after) return rm(footerIn(custom))
  // `addLines` put a line break before them, which an editor may have changed with the others.
  const lineBreak = lines.endsWith('\r\n') ? /\r\n$/ : /\n$/
  const text = after ? before + after : before.replace(lineBreak, '')
  await writeFile(footerIn(custom), text, 'latin1')
}
