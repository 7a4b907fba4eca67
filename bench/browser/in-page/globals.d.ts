/** Written into every host page but Oriel's. */
declare const scene: import('../scenes.mjs').Scene

declare module '@krakenjs/zoid/dist/zoid.frame.js' {
  export function create(options: object): (props: object) => {
    render(container: Element): Promise<void>
    close(): Promise<void>
  }
}
