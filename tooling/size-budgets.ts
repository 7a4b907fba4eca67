import { gzipSync } from 'node:zlib'
import type { Plugin, Rolldown } from 'vite'
import { chunksNeededBy } from './bundle.ts'

export interface Budget {
  name: string
  /** The limit on the sum of the files' gzipped sizes. */
  maxBytes: number
  /** Output files, where `*` stands for a hash, or source files that stand for their chunk and its static imports. */
  roots: string[]
}

/** Fails the build when a set of files that people wait for has grown past its budget. */
export function sizeBudgets(budgets: Budget[]): Plugin {
  return {
    name: 'oriel:size-budgets',
    writeBundle(_, bundle) {
      for (const { name, maxBytes, roots } of budgets) {
        const files = new Set(roots.flatMap((root) => filesOf(root, bundle)))
        const bytes = [...files].reduce(
          (sum, file) => sum + gzipSync(file.type === 'chunk' ? file.code : file.source).length,
          0,
        )
        const summary = `${name} is ${(bytes / 1000).toFixed(1)} kB gzipped; its budget is ${maxBytes / 1000} kB.`
        if (bytes > maxBytes) this.error(summary)
        console.log(summary)
      }
    },
  }
}

function filesOf(root: string, bundle: Rolldown.OutputBundle): Rolldown.OutputBundle[string][] {
  const named = Object.entries(bundle).flatMap(([name, file]) =>
    name === root || name.replace(/[\w-]{8}\.js$/, '*.js') === root ? file : [],
  )
  const files = [...named, ...chunksNeededBy(root, bundle)]
  if (files.length === 0) throw new Error(`A size budget names ${root}, which is not in the build.`)
  return files
}
