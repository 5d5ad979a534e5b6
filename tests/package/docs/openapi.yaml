# The pet store that the docs import as './api.gen'. After a change here or in the command, run
# node dist/cli/keyweave.js tests/package/docs/openapi.yaml --output tests/package/docs/api.gen.ts
openapi: 3.2.0
info: { title: Pet store, version: '1' }
paths:
  /login:
    post:
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              required: [username, password]
              properties: { username: { type: string }, password: { type: string } }
      responses:
        200:
          content:
            application/json:
              schema: { required: [token], properties: { token: { type: string } } }
  /pets:
    get:
      parameters:
        - { in: query, name: status, schema: { enum: [available, sold] } }
        - { in: query, name: tags, explode: false, schema: { type: array, items: { type: string } } }
      responses:
        200:
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Pet' } }
    post:
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Pet' } } }
      responses:
        201:
          content: { application/json: { schema: { $ref: '#/components/schemas/Pet' } } }
        422:
          content:
            application/json:
              schema: { required: [fields], properties: { fields: { type: array, items: { type: string } } } }
  /pets/{petId}/photo:
    parameters: [{ in: path, name: petId, required: true, schema: { type: integer } }]
    get:
      responses: { 200: { content: { image/png: {} } } }
    post:
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              required: [file]
              properties: { file: { type: string, format: binary }, caption: { type: string } }
      responses: { 204: {} }
  /files/{name}.json:
    get:
      parameters: [{ in: path, name: name, required: true, schema: { type: string } }]
      responses: { 200: { content: { application/json: {} } } }
components:
  schemas:
    Pet:
      required: [id, name]
      properties:
        id: { type: integer, readOnly: true }
        name: { type: string }
        status: { enum: [available, sold], default: available }
