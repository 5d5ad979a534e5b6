# The document that version-1.gen.ts came from. That file stands for those that users have committed: never change it.
openapi: 3.2.0
paths:
  /a/:
    get: { parameters: [{ in: query, name: x, explode: false, schema: { type: array } }] }
    post:
      requestBody:
        content:
          application/x-www-form-urlencoded:
            { schema: { properties: { at: { type: object } } }, encoding: { at: { style: deepObject } } }
          multipart/form-data:
            { schema: { properties: { file: { format: binary } } }, encoding: { file: { contentType: image/png } } }
      responses: { 200: { content: { '*/*': { schema: { type: string } } } } }
  /b/{+name}/:
    get:
      parameters:
        - { in: query, name: y, explode: false, schema: { type: array } }
        - { in: query, name: url, allowReserved: true, schema: { type: string } }
        - { in: header, name: X-At, explode: true, schema: { type: object } }
      responses: { 200: { content: { image/png: {} } } }
  /b/me/:
    get: { parameters: [{ in: query, name: z, explode: false, schema: { type: array } }] }
  /c/{ids}?v=1:
    get:
      parameters:
        [{ in: path, name: ids, style: matrix, explode: true, schema: { type: array, items: { type: integer } } }]
      responses: { 200: { content: { application/jsonl: { itemSchema: { type: integer } } } } }
