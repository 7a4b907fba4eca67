/** Written into every host page but Oriel's. */
declare const scene: import('../scenes.mjs').Scene

/** Is set in a page that has to fetch the addresses of its apps. */
declare const listUrl: string | undefined

interface LayoutShift extends PerformanceEntry {
  value: number
  sources: { node?: Element }[]
}

declare module '@krakenjs/zoid/dist/zoid.frame.js' {
  export function create(options: object): (props: object) => {
    render(container: Element): Promise<void>
    close(): Promise<void>
  }
}
