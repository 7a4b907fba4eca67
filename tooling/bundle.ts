import { build, type Rolldown } from 'vite'

/** The oldest browsers with all that the host uses, such as popovers and `AbortSignal.any`. */
export const BROWSERS = ['chrome120', 'firefox128', 'safari17.4']

export interface Script {
  entry: string
  /** The global variable that holds the exports. Without one, the script is an ES module. */
  global?: string
  /** The default is `v1.js`. */
  fileName?: string
  /** Which build of libraries such as React it gets. The default is `production`. */
  mode?: 'production' | 'development'
}

/** Bundles an entry into one self-contained, minified script. */
export async function bundleScript(script: Script): Promise<string> {
  const [main] = await bundleChunks(script)
  return main.code.trim()
}

/** Bundles an entry. The main script comes first, and then the chunks that it loads on demand. */
export async function bundleChunks({ entry, global, fileName = 'v1.js', mode }: Script) {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    // Other sites get React's production build, even from the development server.
    define: { 'process.env.NODE_ENV': JSON.stringify(mode ?? 'production') },
    oxc: { jsx: { development: false } },
    build: {
      write: false,
      target: BROWSERS,
      lib: { entry, name: global, formats: [global ? 'iife' : 'es'] },
      rolldownOptions: {
        // Penpal is given no `log`, so the messages that it would pass to it are dead weight.
        treeshake: { manualPureFunctions: ['log'] },
        // React's libraries are marked "use client", which means nothing in a browser's script.
        onLog: (level, log, handle) => log.code === 'MODULE_LEVEL_DIRECTIVE' || handle(level, log),
        preserveEntrySignatures: 'allow-extension',
        output: {
          minify: true,
          comments: false,
          generatedCode: { symbols: false },
          entryFileNames: fileName,
          chunkFileNames: '[name]-[hash].js',
        },
      },
    },
  })) as [Rolldown.RolldownOutput]
  // A script brings its styles as text, so the stylesheet that CSS modules also leave is not needed.
  return output.filter(({ type }) => type === 'chunk') as [
    Rolldown.OutputChunk,
    ...Rolldown.OutputChunk[],
  ]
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
