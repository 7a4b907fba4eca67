import type { SourceLocation } from '../located.ts'
import type { ReadOptions } from '../options.ts'
import { Report } from '../report.ts'
import { decode } from '../syntax/decode.ts'
import { parsePython } from '../syntax/python.ts'
import { type Importer, ModuleScope, type Variables } from './scope.ts'

const MAX_IMPORTS = 16
const LIBRARIES =
  /^(__future__|bzrlib|breezy|distutils|setuptools|os|sys|re|io|glob|shutil|subprocess|platform)$/
/** `info`, `.info` or `bzrlib.plugins.NAME.info` */
const SIBLING = /^(?:\.|(?:bzrlib|breezy)\.plugins\.\w+\.)?(\w{1,64})$/

/** Imports the files beside the descriptor. Their own imports are not followed. */
export function siblingImporter(report: Report, { sibling }: ReadOptions): Importer {
  const modules = new Map<string, Variables | undefined>()
  let imports = 0

  function load(file: string, at: SourceLocation, isNeeded: boolean): Variables | undefined {
    const bytes = sibling?.(file)
    if (!bytes) {
      const hint = 'Give the plugin’s folder or URL, or that file by itself.'
      if (isNeeded) report.warn(at, 'missing-sibling', `needs ${file}, which was not found`, hint)
      return undefined
    }
    const decoding = new Report()
    const text = decode(bytes, decoding)
    const parsed = decoding.hasErrors ? undefined : parsePython(text)
    if (parsed && 'script' in parsed)
      return new ModuleScope(parsed.script, text, () => undefined).variables
    const problem = `needs ${file}, which ${parsed?.fatal[2] ?? 'is not text in a known encoding'}`
    report.warn(at, 'unreadable-sibling', problem, 'Validate that file by itself to see where.')
    return undefined
  }

  return (module, at, isNeeded) => {
    const name = SIBLING.exec(module)?.[1]
    if (!name || LIBRARIES.test(name) || ++imports > MAX_IMPORTS) return undefined
    if (!modules.has(name)) modules.set(name, load(`${name}.py`, at, isNeeded))
    return modules.get(name)
  }
}
