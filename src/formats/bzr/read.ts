import { MAX_PATTERN_PATHS } from '../../model/limits.ts'
import { keyFromName, unlessEmpty, webLink } from '../foreign.ts'
import { Located, type LocatedText, wholeFile } from '../located.ts'
import type { ReadOptions } from '../options.ts'
import { quote, type Report } from '../report.ts'
import { type PythonNode, parsePython } from '../syntax/python.ts'
import type { PythonValue } from './expressions.ts'
import { isText, Metadata, versionOf } from './metadata.ts'
import { ModuleScope, type Variables } from './scope.ts'
import { siblingImporter } from './siblings.ts'

const PREFIX = /^b(zr|rz)[-_ ]/i

/** Reads a plugin's `setup.py`, or the file that holds its metadata. Nothing is run. */
export function readBzr(text: string, report: Report, options: ReadOptions): Located | undefined {
  const parsed = parsePython(text)
  if ('fatal' in parsed) {
    report.error(...parsed.fatal)
    return undefined
  }
  const scope = new ModuleScope(parsed.script, text, siblingImporter(report, options))
  const call = findSetupCall(parsed.script, text, report)
  const setup: Variables = call ? scope.argumentsOf(call) : new Map()
  const argument = (name: string): LocatedText => {
    const found = setup.get(name) ?? new Located(wholeFile(), undefined)
    return found.with(isText(found.value) ? found.value.trim() || undefined : undefined)
  }
  const metadata = new Metadata(scope.variables, report)
  const key = readName(metadata, scope.variables, setup, report)
  if (!key) return undefined
  const min = metadata.version('minimum_version', 3)
  const max = metadata.version('maximum_version', 3)

  return new Located(wholeFile(), {
    key,
    name: argument('name').value ? argument('name') : key,
    version: metadata.version('plugin_version', 5) ?? guessVersion(scope.variables, setup, report),
    runtime: 'python',
    summary: argument('description'),
    description: argument('long_description'),
    developer: argument(setup.has('author') ? 'author' : 'maintainer'),
    licence: argument('license'),
    website: webLink(argument('url'), report),
    requirements: (min ?? max) && [{ name: 'Bazaar', min, max }],
    provides: unlessEmpty(
      ['command', 'transport'].flatMap((kind) => {
        const names = metadata.texts(`${kind}s`)
        return names?.value.map((name) => names.with({ kind, name })) ?? []
      }),
    ),
    recognizes: unlessEmpty(readFormats(metadata)),
  })
}

function findSetupCall(script: PythonNode, text: string, report: Report): PythonNode | undefined {
  for (const cursor = script.cursor(); cursor.next(); ) {
    const { name, from, to, node } = cursor
    if (name !== 'CallExpression' || !/^([\w.]+\.)?setup\s*\(/.test(text.slice(from, to))) continue
    if (node.parent?.parent?.name === 'Script') {
      const hint = 'Put it under "if __name__ == \'__main__\':".'
      report.violation({ offset: from, name: 'setup()' }, 'unguarded-setup', 'runs on import', hint)
    }
    return node
  }
  return undefined
}

function readName(metadata: Metadata, variables: Variables, setup: Variables, report: Report) {
  const name = metadata.read('plugin_name', 'a string', (value) =>
    isText(value) ? value : undefined,
  )
  if (name) return name
  const packages = [setup.get('packages')?.value].flat().filter(isText)
  const distribution = setup.get('name')?.value
  const isPlugin = [...variables.keys(), distribution].some(
    (word) => isText(word) && PREFIX.test(word),
  )
  const guess =
    packages.map((path) => /^(?:bzrlib|breezy)\.plugins\.(\w+)/.exec(path)?.[1]).find(Boolean) ??
    (isPlugin && isText(distribution) ? keyFromName(distribution.replace(PREFIX, '')) : undefined)
  const location = { offset: 0, name: 'bzr_plugin_name' }
  const hint = 'Set it to the name of the plugin’s folder, as a plain string.'
  if (!guess)
    report.error(location, 'missing', 'is missing, so the plugin cannot be identified', hint)
  else report.warn(location, 'missing', `is missing, so ${quote(guess)} is used`, hint)
  return guess
}

function guessVersion(variables: Variables, setup: Variables, report: Report): string {
  const candidates = [variables.get('version_info'), setup.get('version')]
  const version = candidates.map((found) => versionOf(found?.value)).find(Boolean) ?? '0.0.0'
  const problem = `is missing, so ${quote(version)} is used`
  report.warn({ offset: 0, name: 'bzr_plugin_version' }, 'missing', problem, 'Add it.')
  return version
}

function readFormats(metadata: Metadata): Located[] {
  const dictionary = <Entry>(
    name: string,
    shape: string,
    convert: (key: string, value: PythonValue) => Entry | undefined,
  ) => {
    const entries = metadata.read(name, `a dictionary of ${shape}`, (value) => {
      const converted =
        value instanceof Map ? [...value].map((entry) => convert(...entry)) : undefined
      return converted?.includes(undefined) ? undefined : converted
    })
    return entries?.value.map((entry) => entries.with(entry)) ?? []
  }
  return [
    ...dictionary('control_formats', 'names to paths and their content', readControlFormat),
    ...['checkout', 'branch', 'repository'].flatMap((kind) =>
      dictionary(`${kind}_formats`, 'format strings to descriptions', (marker, description) =>
        isText(description)
          ? { description, files: { [`.bzr/${kind}/format`]: marker } }
          : undefined,
      ),
    ),
  ]
}

function readControlFormat(description: string, paths: PythonValue) {
  if (!(paths instanceof Map) || paths.size > MAX_PATTERN_PATHS) return undefined
  // A directory has no content to match, so its value is ignored.
  const files = [...paths].map(
    ([path, content]) => [path, path.endsWith('/') ? null : content] as const,
  )
  const areKnown = files.every(([, content]) => content === null || isText(content))
  return areKnown ? { description, files: new Map(files) } : undefined
}
