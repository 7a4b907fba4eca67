import { build, type Rolldown } from 'vite'

export interface Script {
  entry: string
  /** The variable that holds its exports. Without one, the script is an ES module. */
  global?: string
}

/** Bundles an entry into one self-contained, minified script. */
export async function bundleScript({ entry, global }: Script): Promise<string> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    build: {
      write: false,
      lib: { entry, name: global, formats: [global ? 'iife' : 'es'] },
      rolldownOptions: { output: { minify: true } },
    },
  })) as [Rolldown.RolldownOutput]
  return output[0].code.trim()
}

/** The chunk built from a source file, with every chunk that it imports statically. */
export function chunksNeededBy(
  source: string,
  bundle: Rolldown.OutputBundle,
): Rolldown.OutputChunk[] {
  const chunks = Object.values(bundle).filter((file) => file.type === 'chunk')
  const needed = new Set(
    chunks.filter(({ moduleIds }) => moduleIds.some((id) => id.endsWith(`/${source}`))),
  )
  for (const { imports } of needed) {
    for (const chunk of chunks) {
      if (imports.includes(chunk.fileName)) needed.add(chunk)
    }
  }
  return [...needed]
}
