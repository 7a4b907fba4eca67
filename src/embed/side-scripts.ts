// Code that only some pages need, but that their frames wait for. An ordinary chunk would not do: it
// may import others, each of which costs a round trip, and a page cannot preload a name with a hash.
// For a few minutes after an upgrade, a browser may pair these with the previous `v1.js`, so their
// exports must stay compatible.

interface SideScripts {
  './context.js': typeof import('./context-script.ts')
  './list.js': typeof import('./list-script.ts')
}

export const importSideScript = <Name extends keyof SideScripts>(
  name: Name,
): Promise<SideScripts[Name]> => import(/* @vite-ignore */ name)
