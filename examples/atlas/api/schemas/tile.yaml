title: Tile
type: object
required: [x, y]
properties:
  x:
    type: integer
    description: The column, counted from the west
    example: 2046
  y:
    type: integer
    description: The row, counted from the north
    example: 1362
