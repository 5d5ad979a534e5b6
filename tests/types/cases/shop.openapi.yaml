# After a change: npx openapi-typescript shop.openapi.yaml -o shop-paths.ts && npx prettier --write shop-paths.ts
openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /:
    get: { responses: { 200: { $ref: '#/components/responses/Receipt' } } }
  /pets:
    get:
      parameters:
        - { in: query, name: page, schema: { type: integer } }
        - { in: query, name: kind, schema: { type: string, enum: [cat, dog] } }
        - { in: header, name: X-Trace, schema: { type: string } }
      responses:
        200:
          description: ''
          content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Pet' } } } }
    post:
      requestBody: { required: true, content: { application/json: { schema: { $ref: '#/components/schemas/Draft' } } } }
      responses:
        201: { $ref: '#/components/responses/Pet' }
        202: { $ref: '#/components/responses/Receipt' }
        422: { $ref: '#/components/responses/Invalid' }
  /pets/search:
    get:
      parameters: [{ in: query, name: q, required: true, schema: { type: string } }]
      responses: { 200: { $ref: '#/components/responses/Receipt' } }
  /pets/{id}:
    parameters: [{ in: path, name: id, required: true, schema: { type: integer } }]
    get:
      responses:
        200: { $ref: '#/components/responses/Pet' }
        404: { $ref: '#/components/responses/Missing' }
        410: { description: '' }
        4XX: { $ref: '#/components/responses/Invalid' }
        default: { $ref: '#/components/responses/Problem' }
    put:
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Draft' } } } }
      responses: { 200: { $ref: '#/components/responses/Pet' }, 204: { description: '' } }
    patch:
      requestBody:
        required: true
        content: { application/merge-patch+json: { schema: { $ref: '#/components/schemas/Draft' } } }
      responses: { 2XX: { $ref: '#/components/responses/Pet' } }
    delete:
      parameters: [{ in: header, name: If-Match, required: true, schema: { type: string } }]
      responses: { 204: { description: '' } }
  /pets/{petId}/photo:
    parameters: [{ in: path, name: petId, required: true, schema: { type: integer } }]
    get:
      responses: { 200: { description: '', content: { image/png: { schema: { type: string, format: binary } } } } }
    put:
      requestBody: { required: true, content: { image/*: { schema: { type: string, format: binary } } } }
      responses: { 204: { description: '' } }
    post:
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties: { file: { type: string, format: binary }, width: { type: integer } }
      responses: { 201: { $ref: '#/components/responses/Receipt' } }
  /login:
    post:
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: { type: object, required: [user], properties: { user: { type: string } } }
      responses: { default: { $ref: '#/components/responses/Receipt' } }
  /shelves/{size}/name:
    get:
      parameters: [{ in: path, name: size, required: true, schema: { type: string, enum: [small, large] } }]
      responses: { 200: { $ref: '#/components/responses/Receipt' } }
  /users/{login}/:
    get:
      parameters: [{ in: path, name: login, required: true, schema: { type: string } }]
      responses: { 200: { $ref: '#/components/responses/Receipt' } }
  /users/me:
    get: { responses: { 200: { $ref: '#/components/responses/Pet' } } }
  /files/{name}.{version}.json:
    get:
      parameters:
        - { in: path, name: name, required: true, schema: { type: string } }
        - { in: path, name: version, required: true, schema: { type: integer } }
      responses: { 200: { $ref: '#/components/responses/Receipt' } }
  /jobs/delete:
    post: { responses: { 200: { $ref: '#/components/responses/Receipt' } } }
  /$metadata:
    get: { responses: { 200: { $ref: '#/components/responses/Receipt' } } }
components:
  responses:
    Pet: { description: '', content: { application/json: { schema: { $ref: '#/components/schemas/Pet' } } } }
    Receipt: { description: '', content: { application/json: { schema: { $ref: '#/components/schemas/Receipt' } } } }
    Missing: { description: '', content: { application/json: { schema: { $ref: '#/components/schemas/Missing' } } } }
    Invalid: { description: '', content: { application/json: { schema: { $ref: '#/components/schemas/Invalid' } } } }
    Problem:
      description: ''
      content: { application/problem+json: { schema: { $ref: '#/components/schemas/Problem' } } }
  schemas:
    Pet: { type: object, required: [id, name], properties: { id: { type: integer }, name: { type: string } } }
    Draft:
      type: object
      required: [name]
      properties: { name: { type: string }, owner: { type: object, properties: { email: { type: string } } } }
    Receipt: { type: object, required: [ticket], properties: { ticket: { type: string } } }
    Missing: { type: object, required: [missing], properties: { missing: { type: string } } }
    Invalid: { type: object, required: [fields], properties: { fields: { type: array, items: { type: string } } } }
    Problem: { type: object, required: [title], properties: { title: { type: string } } }
