openapi: 3.0.3
info:
  title: Atlas tile server
  version: 1.0.0
  description: Finds the tile that holds a point.
paths:
  /tile:
    get:
      operationId: tileAt
      summary: Find the tile at a point
      parameters:
        - name: latitude
          in: query
          required: true
          schema: { type: number, minimum: -85, maximum: 85 }
        - name: longitude
          in: query
          required: true
          schema: { type: number, minimum: -180, maximum: 180 }
        - name: zoom
          in: query
          schema: { type: integer, minimum: 0, maximum: 18, default: 12 }
      responses:
        "200":
          description: The tile
          content:
            application/json:
              schema:
                $ref: ./schemas/tile.yaml
