/**
 * The least that a page needs around a library that only makes frames: it fills the open slots,
 * and switches tabs on a click.
 * @param {(slot: HTMLElement, app: import('../scenes.mjs').App) => (() => void) | void} mount
 *   May return a function that ends the frame. The slot is emptied in any case.
 */
export async function runStage(mount) {
  /** @type {typeof scene.apps} */
  const apps = typeof listUrl === 'string' ? await (await fetch(listUrl)).json() : scene.apps
  const places = apps.map((app) => ({
    app,
    slot: /** @type {HTMLElement} */ (document.getElementById(app.key)),
    /** @type {ReturnType<typeof mount>} */
    unmount: undefined,
  }))

  function update() {
    for (const place of places) {
      const { app, slot } = place
      if (!slot.hidden && !slot.firstChild) place.unmount = mount(slot, app)
      if (slot.hidden && slot.firstChild && !scene.keepsAlive) {
        place.unmount?.()
        place.unmount = undefined
        slot.replaceChildren()
      }
    }
  }

  for (const link of document.querySelectorAll('a')) {
    link.addEventListener('click', (event) => {
      event.preventDefault()
      for (const { slot } of places) slot.hidden = `#${slot.id}` !== link.hash
      update()
    })
  }
  update()
}
