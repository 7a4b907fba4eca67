import { linksFrom, oneOf, required, unlessEmpty, webLink } from '../foreign.ts'
import { isPresent, type Located, type LocatedText } from '../located.ts'
import type { Report } from '../report.ts'
import type { XmlTag } from '../syntax/xml-tag.ts'
import { findTemplateVariable } from '../template.ts'
import { readDependencies } from './dependencies.ts'
import { readTexts } from './texts.ts'
import { checkLength, checkVersion, MAX_URL, padVersion } from './values.ts'

const CATEGORIES =
  'customization files integration monitoring multimedia office organization social tools'.split(
    ' ',
  )
const REPOSITORY_TYPES = ['git', 'mercurial', 'subversion', 'bzr']
const UNREPEATABLE =
  'id version website bugs repository discussion documentation dependencies'.split(' ')
const ELEMENTS = [
  ...UNREPEATABLE,
  ...'name summary description licence author category screenshot require requiremin requiremax'.split(
    ' ',
  ),
  // These concern only the PHP server.
  ...`namespace types ocsid video donation background-jobs repair-steps two-factor-providers commands
    settings activity dashboard fulltextsearch navigations contactsmenu collaboration openmetrics
    sabre trash versions external-app`.split(/\s+/),
]

/**
 * Reads the `<info>` element of an `appinfo/info.xml`. The written rules are those of the developer
 * guide of 2016, which most current apps break.
 */
export function readNextcloud(root: XmlTag, report: Report): Located {
  for (const finding of root.unknownChildren(ELEMENTS)) report.warn(...finding)
  for (const repeat of UNREPEATABLE.flatMap((name) => root.all(name).slice(1))) {
    report.violation(repeat, 'repeated-element', 'is repeated; the first counts', 'Remove one.')
  }
  const key = readId(root.child('id'), report)
  const version = checkVersion(required(root.child('version'), report, '0.0.0'), report)
  const categories = root.all('category').filter(isPresent)
  for (const category of categories) oneOf(category, CATEGORIES, 'unknown-category', report)

  return root.with({
    key,
    runtime: 'php',
    ...readTexts(root, key.value, report),
    version: version.with(padVersion(version.value)),
    licence: readLicences(root, report),
    developer: readAuthors(root, report),
    categories: unlessEmpty([...new Set(categories.map(({ value }) => value))]) ?? ['tools'],
    ...readLinks(root, report),
    requirements: readDependencies(root, report),
  })
}

function readId(id: LocatedText, report: Report): LocatedText {
  if (id.value && !/^[a-z_]+$/.test(id.value) && !findTemplateVariable(id.value)) {
    const problem = 'must hold only lower-case letters and underscores'
    report.violation(id, 'invalid', problem, 'It is also the name of the app’s folder.')
  }
  return checkLength(id, report)
}

function readLicences(root: XmlTag, report: Report): LocatedText {
  const first = required(root.child('licence', 'license'), report)
  const licences = root.all('licence', 'license').filter(isPresent)
  for (const [index, licence] of licences.entries()) {
    const normalized = licence.with(licence.value?.replace(/^agpl$/i, 'agpl'))
    oneOf(normalized, ['agpl'], 'unknown-licence', report)
    if (index > 0)
      report.violation(licence, 'repeated-element', 'is repeated', 'The format has one.')
  }
  return first.with(licences.map(({ value }) => value).join(', ') || undefined)
}

function readAuthors(root: XmlTag, report: Report): LocatedText {
  const authors = root.all('author')
  for (const author of authors) {
    const mail = checkLength(author.attribute('mail'), report)
    if (mail.value && !/^[^@\s]+@[^@\s.]+\.[^@\s]+$/.test(mail.value)) {
      report.violation(mail, 'invalid', 'is not an email address', 'For example: dev@example.com.')
    }
    webLink(checkLength(author.attribute('homepage'), report, MAX_URL), report)
    checkLength(author, report)
  }
  const names = authors.flatMap(({ value }) => value ?? []).join(', ')
  return required(root.child('author').with(names || undefined), report)
}

function readLinks(root: XmlTag, report: Report) {
  const url = (field: LocatedText, prefix = '') => {
    if (field.value && !field.value.startsWith(prefix)) {
      const hint = 'The store refuses others.'
      report.violation(field, 'invalid-url', `must start with ${prefix}`, hint)
    }
    return checkLength(field, report, MAX_URL)
  }
  for (const repository of root.all('repository')) {
    oneOf(repository.attribute('type'), REPOSITORY_TYPES, 'invalid', report)
  }
  const manuals = root
    .all('documentation')
    .slice(0, 1)
    .flatMap((manual): [string, LocatedText][] => [
      ['User documentation', url(manual.child('user'))],
      ['Admin documentation', url(manual.child('admin'))],
      ['Developer documentation', url(manual.child('developer'))],
    ])
  const screenshots = root.all('screenshot').map((tag) => webLink(url(tag, 'https://'), report))
  return {
    website: webLink(url(root.child('website')), report),
    screenshots: unlessEmpty(screenshots.filter(isPresent)),
    links: linksFrom(
      [
        ...manuals,
        ['Bugs', url(root.child('bugs'))],
        ['Repository', url(root.child('repository'))],
        ['Discussion', url(root.child('discussion'), 'https://help.nextcloud.com')],
      ],
      report,
    ),
  }
}
