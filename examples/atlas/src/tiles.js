export function tileAt({ latitude, longitude }, zoom) {
  const mercator = Math.asinh(Math.tan((latitude * Math.PI) / 180))
  return {
    x: Math.floor(((longitude + 180) / 360) * 2 ** zoom),
    y: Math.floor(((1 - mercator / Math.PI) / 2) * 2 ** zoom),
  }
}
