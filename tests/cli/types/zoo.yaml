# What the generated types must get right, and what openapi-typescript alone stumbles over.
openapi: 3.2.0
paths:
  /users:
    post:
      operationId: twice
      requestBody: { required: true, content: { application/json: { schema: { $ref: '#/components/schemas/Team' } } } }
      responses: { 201: { content: { application/json: { schema: { $ref: '#/components/schemas/Team' } } } } }
    patch:
      operationId: twice
      requestBody:
        required: true
        content:
          application/json-patch+json: { schema: { type: array, items: { properties: { op: { type: string } } } } }
          application/merge-patch+json: { schema: { properties: { name: { type: string } } } }
  /login:
    post:
      parameters: [{ in: header, name: Content-Type, required: true, schema: { type: string } }]
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded: { schema: { required: [user], properties: { user: { type: string } } } }
      responses: { 200: { content: { text/plain: {} } } }
  /photos/{+path}:
    get:
      responses:
        { 200: { content: { image/png: {} } }, 404: { content: { application/json: { schema: { type: integer } } } } }
    put: { requestBody: { required: true, content: { image/*: {} } }, responses: { 204: {} } }
    post:
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              required: [files]
              properties:
                files: { type: array, items: { type: string, contentMediaType: image/png } }
                caption: { type: string }
                sheet:
                  { type: string, contentMediaType: application/vnd.openxmlformats-officedocument.spreadsheetml.sheet }
                rows: { type: string, contentMediaType: text/csv }
      responses:
        {
          200: { content: { application/pdf: {} } },
          202: { content: { application/json: { schema: { type: integer } } } },
        }
  /points/{ids}:
    get:
      parameters:
        - { in: path, name: ids, required: true, schema: { type: array, items: { type: integer } } }
        - { in: header, name: X-At, schema: { properties: { x: { type: integer } } } }
        - { in: query, name: near, content: { application/json: { schema: { properties: { x: { type: integer } } } } } }
      responses:
        200:
          content:
            application/json:
              schema: { $ref: '#/paths/~1users/patch/requestBody/content/application~1merge-patch+json/schema' }
  /search?type=pet:
    get: { responses: { 200: { content: { application/json: { schema: { $ref: '#/components/schemas/Pet' } } } } } }
  /by-schema:
    get: { responses: { 200: { content: { text/event-stream: { schema: { $ref: '#/components/schemas/Tick' } } } } } }
  /by-item:
    get:
      { responses: { 200: { content: { application/jsonl: { itemSchema: { $ref: '#/components/schemas/Tick' } } } } } }
  /by-content:
    get:
      responses:
        200:
          content:
            text/event-stream:
              itemSchema:
                properties:
                  event: { type: string }
                  data:
                    {
                      type: string,
                      contentMediaType: application/json,
                      contentSchema: { $ref: '#/components/schemas/Tick' },
                    }
  /export:
    get:
      parameters:
        - { in: header, name: X-Tenant, required: true, schema: { type: string } }
        - { in: query, name: since, schema: { type: string, format: date-time } }
      responses: { 200: { description: A file } }
  /settings:
    put:
      parameters:
        - { in: query, name: fields, schema: { type: array, items: { type: string }, enum: [name, size] } }
      requestBody:
        { required: true, content: { application/json: { schema: { $ref: '#/components/schemas/Settings' } } } }
      responses: { 209: { content: { application/json: { schema: { $ref: '#/components/schemas/Settings' } } } } }
components:
  schemas:
    Settings: { properties: { enabled: { type: boolean } }, additionalProperties: { type: string } }
    Group: { type: object, properties: { name: { type: string } }, enum: [car, van] }
    Corner: { type: [object, 'null'], enum: [{ x: 0 }, { x: 1 }] }
    Contact:
      type: [object, 'null']
      properties: { mail: { type: string }, phone: { type: string } }
      anyOf: [{ required: [mail] }, { required: [phone] }]
    Tick: { title: 404, required: [count], properties: { count: { type: integer }, 50%: { type: boolean } } }
    Id: { type: integer, readOnly: true }
    User:
      required: [id, name, password]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        name: { type: string }
        password: { type: string, writeOnly: true }
        role: { type: string, default: guest }
    Team:
      { required: [members], properties: { members: { type: array, items: { $ref: '#/components/schemas/User' } } } }
    Pet:
      required: [name]
      properties: { name: { type: string } }
      oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/Dog' }]
      discriminator: { propertyName: kind, mapping: { cat: Cat, gone: '#/components/schemas/Gone' } }
    Cat:
      { allOf: [{ $ref: '#/components/schemas/Pet' }, { required: [lives], properties: { lives: { type: integer } } }] }
    Dog: { required: [tricks], properties: { tricks: { type: integer }, chip: { type: string, writeOnly: true } } }
    Tree: { oneOf: [{ type: integer }, { type: array, items: { $ref: '#/components/schemas/Tree' } }] }
    Maybe: { type: [object, 'null'], properties: { a: { type: string } } }
    Sure: { allOf: [{ $ref: '#/components/schemas/Maybe' }], required: [a] }
    Shaped:
      { discriminator: { propertyName: shape, mapping: { round: Ball } }, properties: { shape: { type: string } } }
    Sized: { discriminator: { propertyName: size, mapping: { small: Ball } }, properties: { size: { type: string } } }
    Ball: { allOf: [{ $ref: '#/components/schemas/Shaped' }, { $ref: '#/components/schemas/Sized' }] }
