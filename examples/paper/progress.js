Oriel.userApp(({ signal }) => {
  const bar = document.body.appendChild(document.createElement('div'))
  bar.className = 'paper-progress'

  function update() {
    const scrollable = document.documentElement.scrollHeight - innerHeight
    bar.style.scale = `${scrollable > 0 ? scrollY / scrollable : 0} 1`
  }
  addEventListener('scroll', update, { signal })
  addEventListener('oriel:page', update, { signal })
  update()

  return () => bar.remove()
})
