/** The shape of the type that `oriel types` prints for a product. Both sides take it as a parameter. */
export interface ProductTypes {
  kind: string
  location: string
  /** Each piece of context, by name. */
  context: object
  /** Each method, by its dotted name, as a function from its arguments to its result. */
  methods: object
  /** The data of each event, by name. */
  events: object
}
